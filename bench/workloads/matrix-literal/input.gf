# The script to be timed is itself the input: a binary matrix, typed out, with 1000 columns.
rows = [join([str(int(e)) for e in random_word(1000)], " ") for i in 1..int(args[1])]
write(args[0] + "/run.gf", "M = [" + join(rows, "\n") + "]\nassert M.rows == " + args[1] + "\n")

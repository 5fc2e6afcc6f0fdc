# One call a word. The decoder's tables are built in the timed part.
C = bch(1023, 923, systematic=true)
received = list(matrix(read(args[0] + "/words")))
seconds = time([decode(C, r).message for r in received])
print(seconds, sum([weight(decode(C, r).message) for r in received]))

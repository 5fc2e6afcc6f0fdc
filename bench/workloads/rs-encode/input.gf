import "../ccsds.gf"
write_blocks(args[0], [random_word(C.k) for i in 1..int(args[1])])

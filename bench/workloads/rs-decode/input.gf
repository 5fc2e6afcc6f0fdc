import "../ccsds.gf"
write_blocks(args[0], [noise(encode(C, random_word(C.k)), errors=16) for i in 1..int(args[1])])

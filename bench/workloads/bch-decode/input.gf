C = bch(1023, 923, systematic=true)
for i in 1..int(args[1]) {
    r = noise(encode(C, random_word(C.k)), errors=10)
    write(args[0] + "/words", join([int(bit) for bit in r], " ") + "\n", append=true)
}

# Writes a binary code's reduced generator matrix as GUAVA's minimum-weight program reads it.
fn write_for_guava(C, path) {
    rows = [join([str(int(e)) for e in row], " ") for row in rref(C.G)]
    write(path, join([str(C.k) + " " + str(C.n) + " 2"] + rows, "\n") + "\n")
}

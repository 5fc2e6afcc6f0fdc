# The code of libfec's fixed codec, and the blocks that both sides read.

use GF(256, 0x187, notation="int")
C = rs(255, 223, first=112, root=a^11, order="high", systematic=true)

fn write_blocks(folder, blocks) {
    for block in blocks { write(folder + "/blocks", bytes(block), append=true) }
}

fn read_blocks(folder, length) {
    data = read(folder + "/blocks", binary=true)
    return matrix([data[i..i + length - 1] for i in range(0, len(data) - 1, step=length)])
}

# The sum of the labels in one column.
fn checksum(words, column) { return sum([int(w[column]) for w in words]) }

import "../race.gf"

fn block() { return [[random_int(0, 255) for i in 1..1000]] }

# The size is 1000 times a power of 2.
fn repeated(v) {
    data = bytes(v[0])
    while len(data) < size { data = data + data }
    return data
}

fn checksum(name) { return operation(data -> crc(name, data), input=block, setup=repeated) }

crc_32 = checksum("CRC-32")
crc_32_bzip2 = checksum("CRC-32/BZIP2")
crc_32c = checksum("CRC-32/ISCSI")
crc_64_xz = checksum("CRC-64/XZ")
crc_64_we = checksum("CRC-64/WE")
crc_16_t10 = checksum("CRC-16/T10-DIF")

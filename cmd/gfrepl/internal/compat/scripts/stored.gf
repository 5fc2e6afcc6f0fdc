# Writes and opens stored data. It uses only what the first release has.

# Prints a value with what it can do, so that a part lost in loading shows.
fn examine(v) {
    print(v)
    if type(v) == "list" {
        for item in v { examine(item) }
    } else if type(v) == "code" {
        print(v.n, v.field)
        if is_linear(v) and v.k > 0 {
            print(v.G, v.H)
            print(decode(v, noise(v.G[0], errors=1)) over v.field)
        }
    } else if type(v) == "secret key" {
        examine([v.public, v.code, v.S, v.P])
        m = (random_word(v.k) if "McEliece" in str(v) else random_word(v.n, weight=v.t)) over v.field
        c = encrypt(v.public, m)
        print(c, decrypt(v, c) == m)
    } else if type(v) == "public key" {
        print(v.G if "McEliece" in str(v) else v.H)
    } else if type(v) == "KEM secret key" or type(v) == "KEM public key" {
        print(hex(sha256(bytes(v))))
    }
}

fn write_all(at) {
    key = kem("mceliece348864f")
    save(key, at + "/kem.key"); save(key.public, at + "/kem.pub")
    write(at + "/raw.key", bytes(key)); write(at + "/raw.pub", bytes(key.public))
    write(at + "/hex.key", hex(bytes(key))); write(at + "/hex.pub", hex(bytes(key.public)))
    write(at + "/sealed", seal(key.public, bytes(0..255)))
    write(at + "/ciphertext", encapsulate(key.public).ciphertext)
    save([mceliece(64, t=4), niederreiter(rs(15, 7))], at + "/textbook.key")
}

fn read_all(at) {
    for name in ["kem.key", "kem.pub", "raw.key", "raw.pub", "hex.key", "hex.pub", "textbook.key"] { examine(load(at + "/" + name)) }
    key = load(at + "/kem.key")
    print(hex(unseal(key, read(at + "/sealed", binary=true))), hex(decapsulate(key, read(at + "/ciphertext", binary=true))))
}

if args[0] == "write" {
    write_all(args[1])
} else if args[0] == "read" {
    read_all(args[1])
} else if args[0] == "load" {
    examine(load(args[1]))
} else {
    # Sealed fixtures are for this key.
    print(unseal(kem("mceliece348864f", delta=bytes([0] * 32)), read(args[1], binary=true)))
}

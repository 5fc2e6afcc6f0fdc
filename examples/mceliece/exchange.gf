# A Classic McEliece exchange between two processes, through files

# Each step can be a process of its own, run in one folder:
#
#     gfrepl exchange.gf keygen
#     gfrepl exchange.gf send "noon, by the mill"
#     gfrepl exchange.gf receive
#
# The sender reads only exchange.pub. With no arguments, all three steps run here.

fn keygen() {
    key = kem("mceliece348864f")
    save(key, "exchange.key", overwrite=true)
    save(key.public, "exchange.pub", overwrite=true)
    print(key.public)
}

# Both sides print a hash of the shared secret, to compare without showing it.
fn send(message) {
    pub = load("exchange.pub")
    sent = encapsulate(pub)
    write("exchange.ct", sent.ciphertext)
    print("secret:", hex(sha256(sent.secret)))
    write("exchange.sealed", seal(pub, message))
}

fn receive() {
    key = load("exchange.key")
    print("secret:", hex(sha256(decapsulate(key, read("exchange.ct", binary=true)))))
    print("message:", unseal(key, read("exchange.sealed", binary=true)))
}

if args == [] {
    keygen(); send("noon, by the mill"); receive()
} else if args == ["keygen"] {
    keygen()
} else if args[0] == "send" and len(args) == 2 {
    send(args[1])
} else if args == ["receive"] {
    receive()
} else {
    error("the steps are: keygen, send MESSAGE, receive")
}

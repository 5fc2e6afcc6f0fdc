# How many words come back after 16 errors each.
seed(1)
use GF(256)
C = rs(255, 223, systematic=true)
fn send(words) {
    recovered = 0
    for i in 1..words {
        m = random_word(C.k)
        if decode(C, noise(encode(C, m), errors=16)).message == m { recovered = recovered + 1 }
    }
    return recovered
}
seconds = time(send(int(args[1])))
print(seconds, send(int(args[1])))

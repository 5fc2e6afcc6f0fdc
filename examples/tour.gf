# A tour: factor x^n - 1, design and decode two codes, and run McEliece.

# The factors of x^15 - 1 generate the binary cyclic codes of length 15.
factor(x^15 - 1)
factor(x^8 - 1) over GF(3)

# A BCH code that corrects two errors, and a word that has two.
C = bch(15, t=2)
C
r = decode(C, '00111 01110 00000')
print("errors at", r.positions, "so the codeword is", r.codeword)
assert r.codeword in C

# A Reed-Solomon code over GF(16), whose generator is called a.
use GF(16)
R = rs(15, 11)
R.g
m = [1 a a^2 0 0 a^7 1 0 a^3 a^14 1]
received = encode(R, m)
received[2] = received[2] + a^5
received[9] = received[9] + 1
decode(R, received).error
assert decode(R, received).message == m

# McEliece at the size first proposed in 1978. It is for study, not for secrets.
use GF(2)
key = mceliece(1024, t=50)
m = random_word(key.k)
c = encrypt(key.public, m)
print(key.k, "bits become", key.n, "with", distance(c, m * key.public.G), "errors")
assert decrypt(key, c) == m
print("decrypted")

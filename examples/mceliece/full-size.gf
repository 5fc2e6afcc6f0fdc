# McEliece and Niederreiter with n = 4096 and t = 50

# The code is over GF(2^12), so each error costs 12 check bits.
key = mceliece(4096, t=50)
key
assert key.k == 4096 - 12 * 50
print("rate:", round(key.k / key.n, 4))
print("public matrix:", key.k * key.n / 8, "bytes")

m = random_word(key.k)
c = encrypt(key.public, m)
print("errors added:", distance(c, m * key.public.G))
assert decrypt(key, c) == m

# One error more is past the decoder, which says so.
damaged = m * key.public.G + random_word(key.n, weight=51)
print("with 51 errors:", decode(key.code, damaged * key.P.T).reason)

# Niederreiter's scheme on the same code publishes H in place of G. Its message
# is the error pattern itself, and its ciphertext is the syndrome.
small = niederreiter(key.code)
print("Niederreiter's public matrix:", (small.n - small.k) * small.n / 8, "bytes")
e = random_word(small.n, weight=small.t)
s = encrypt(small.public, e)
print("its ciphertext:", len(s), "bits")
assert decrypt(small, s) == e

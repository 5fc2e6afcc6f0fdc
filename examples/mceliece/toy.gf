# McEliece by hand, on a Goppa code of 16 bits

# The secret code. g has no root in GF(16), so every element can be in the support.
use GF(16)
g(x) = x^2 + x + a^3
L = [0] + [a^i for i in 0..14]
explain goppa(g, L)
C = goppa(g, L)
assert C.k == 8 and C.d == 5

# The disguise: S mixes the rows of G, and P moves column i to column 5i + 3 mod 16.
use GF(2)
S = circulant('11010000')
P = permutation([(5i + 3) mod 16 for i in 0..15])
explain mceliece(C, S=S, P=P)
key = mceliece(C, S=S, P=P)
assert key.public.G == S * C.G * P

# The sender knows only the public matrix and t = 2.
m = '10110010'
e = '0010000000010000'
explain encrypt(key.public, m, e=e)
c = m * key.public.G + e
assert c == '0001111100101111'

# The receiver undoes P, decodes by Patterson's method, and undoes S.
explain decrypt(key, c)
assert decode(C, c * P^-1).message * S^-1 == m

# The main job from end to end. The results are checked by the tests, and here only in brief.
assert len(factors(x^65535 - 1)) == 4115
assert len(factor(x^90 - 1)) == 4 over GF(3)
assert decode(bch(15, t=2), '00111 01110 00000').positions == [4, 11]
assert bch(127, d=21).k == 64

use GF(256)
R = rs(26, 16, first=0, order="high", systematic=true)
m = random_word(R.k)
assert decode(R, noise(encode(R, m), errors=5)).message == m

use GF(2)
key = mceliece(4096, t=50)
m = random_word(key.k)
c = encrypt(key.public, m)
assert distance(c, m * key.public.G) == 50 and decrypt(key, c) == m

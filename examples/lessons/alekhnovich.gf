# Alekhnovich's scheme, the ancestor of HQC

import "alekhnovich"
seed(1)

# The key hides no structure: it is a random code with one light word e in it.
key = alekhnovich_key(1024, 16)
assert key.public.dual * key.e == 0

# The inner product with e is mostly 0 for a noisy word of the dual, and a coin toss for a uniform word.
print("a copy of 0 reads as 1 with chance", round(alekhnovich_noise(key.public), 4))
shares = [alekhnovich_ones(key, alekhnovich_encrypt(key.public, bit, 500)) for bit in 0..1]
print("in 500 copies of 0, and of 1:", [round(share, 3) for share in shares])

# So each bit is repeated. HQC has a better code than repetition, and circulants to keep the key short.
message = [1, 0, 1, 1, 0, 0, 1, 0]
assert [alekhnovich_decrypt(key, alekhnovich_encrypt(key.public, bit, 200)) for bit in message] == message

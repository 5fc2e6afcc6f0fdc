# CFS signs by decoding a hash

import "cfs"
seed(1)
key = niederreiter(256, t=3)

# Only the owner can find a light error with a given syndrome. But only about one syndrome
# in t! has one, so the text is hashed with a counter until one does.
signed = cfs_sign(key, "noon")
print("the signature is the positions", support(signed.error), "and the counter", signed.counter)
assert cfs_verify(key.public, "noon", signed)
assert not cfs_verify(key.public, "midnight", signed)

counters = [cfs_sign(key, str(i)).counter for i in 1..50]
print("tries expected:", round(cfs_tries(key.public), 1), "and taken:", round(sum(counters) / 50, 1))

# So t must be small and the code long. At such a rate, a Goppa code no longer looks random.
distinguish(niederreiter(1024, t=3).public)

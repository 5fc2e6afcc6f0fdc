# Information-set decoding breaks a small key

# With only the public key and the ciphertext, an attacker guesses k positions
# that are free of errors, solves for the message there, and checks the guess.
key = mceliece(16, t=2)
m = random_word(key.k)
explain attack(key.public, encrypt(key.public, m), method="prange")
assert _ == m

# A larger key takes more guesses. Lee and Brickell forgive a few errors among
# the k positions, and Stern finds those by matching two lists.
key = mceliece(128, t=7)
m = random_word(key.k)
c = encrypt(key.public, m)
runs = [attack(key.public, c, method=name, details=true) for name in ["prange", "lee-brickell", "stern"]]
table([[r.method, r.expected, r.iterations] for r in runs], ["method", "expected iterations", "taken"])
assert all([r.message == m for r in runs])

# The same search on a parity-check matrix and a syndrome, over any field.
use GF(3)
H = random_matrix(30, 60)
e = random_word(60, weight=7)
assert isd(H, H * e, 7) == e

# The cost grows exponentially: McEliece's own parameters, and the smallest of Classic McEliece.
workfactor(1024, 524, 50)
workfactor(3488, 2720, 64)

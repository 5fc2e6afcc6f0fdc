# A light codeword breaks a small QC-MDPC key

seed(1)
key = mdpc(293, 9, t=6)
pub = key.public

# The secret checks have weight 2d, and are words of the code that the public G checks.
# All r of them are rotations of one, so the search is r times shorter.
found = isd(pub.G, w=2 * pub.d, cyclic=pub.r)

# A row of a circulant is its column backwards.
h0, h1 = [word(reversed(half)) for half in [found[0..pub.r - 1], found[pub.r..pub.n - 1]]]
stolen = mdpc(pub.r, pub.d, t=pub.t, h0=h0, h1=h1)
m = random_word(pub.k)
c = encrypt(pub, m)
assert decrypt(stolen, c) == m

# A ciphertext falls without the key too. Any rotation of its error will do.
assert attack(pub, c) == m

# The same two attacks on BIKE's smallest set.
estimate(kem("BIKE-L1").public)

# Sidelnikov and Shestakov's attack: why the code must not be Reed-Solomon

# Row reduction strips S from the public matrix, and what is left shows the points.
use GF(8)
key = mceliece(rs(7, 3))
m = [1 a a^5]
explain attack(key.public, encrypt(key.public, m), method="sidelnikov")
assert _ == m

# Size does not help. This key is far beyond information-set decoding ...
use GF(256)
key = mceliece(rs(255, 127))
m = random_word(key.k)
c = encrypt(key.public, m)
print("information-set decoding costs 2 to the power", workfactor(key.public).bits, "bit operations")

# ... but its public code is a GRS code too, and one that anybody can find and decode.
found = sidelnikov_shestakov(key.public)
assert found == code(key.public.G)
error = decode(found, c).error
print("errors found:", weight(error))
assert solve(key.public.G.T, c - error) == m

# A binary Goppa code is the binary part of a GRS code, and that hides the
# structure: this attack needs a code that meets the Singleton bound.
use GF(2)
assert not is_mds(code(mceliece(32, t=3).public.G))

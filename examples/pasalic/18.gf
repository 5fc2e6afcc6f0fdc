# Subfields and conjugates in GF(1024)
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 18.

use GF(1024, name="α")
F2, F4, F32, whole = subfields()

# (a) The nonzero elements of GF(q) are the powers of α^(1023/(q - 1)).
members = K -> [0] + [α^i for i in 0..1022 if α^i in K]
print("GF(4):", members(F4))
print("GF(32):", members(F32))
assert members(F4) == [0, 1, α^341, α^682]
assert members(F32) == [0] + [α^(33i) for i in 0..30]
assert sorted(members(F32)) == roots(x^32 - x)

# (b) The conjugates of α over each subfield.
classes = [conjugates(α) over K for K in [F2, F4, F32]]
table(zip([F2, F4, F32], classes), ["over", "conjugates"])
assert classes[0] == [α, α^2, α^4, α^8, α^16, α^32, α^64, α^128, α^256, α^512]
assert classes[1] == [α, α^4, α^16, α^64, α^256]
assert classes[2] == [α, α^32]

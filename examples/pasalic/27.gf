# A Reed-Solomon code over GF(11)
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 27.

use GF(11, primitive=6)
table([[i, α^i] for i in 0..9], ["i", "6^i"])
assert [α^i for i in 0..9] == [1, 6, 3, 7, 9, 10, 5, 8, 4, 2]

# (a) The generator of the narrow-sense (10, 7) code.
explain rs(10, 7).g
C = rs(10, 7)
assert (x - 6)(x - 3) == x^2 + 2x + 7
assert C.g == (x + 5)(x + 8)(x + 4) and C.g == x^3 + 6x^2 + 4x + 6

# (b) The polynomial syndrome of r(x) = x^5.
explain x^5 mod C.g
assert (x^5 mod C.g) == 2x^2 + 7x + 6

# A power in GF(1009), and the construction of GF(4)
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 6.

# (a) Since β^1008 = 1, both the base and the exponent of 999^1012 can be made small.
F = GF(1009)
explain F(999)^1012
assert F(999) == -10 and 1012 mod 1008 == 4 and F(1000) == -9
assert F(999)^1012 == F(10)^4 and F(10)^4 == -90 and F(999)^1012 == 919

# (b) Adjoin a root α of x^2 + x + 1 to GF(2).
use GF(4, x^2 + x + 1, name="α", notation="poly")
print(elements())
assert elements() == [0, 1, α, α + 1] and α^2 == α + 1
addition_table()
multiplication_table()
assert all([u * u^-1 == 1 for u in [α^0, α, α + 1]])

# Factoring x^8 - 1 over GF(3), and counting cyclic codes
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 8.

use GF(3)
assert x^8 - 1 == (x - 1)(x + 1)(x^2 + 1)(x^4 + 1)

# x^2 + 1 has no zero, and x^4 + 1 splits into two quadratics.
f(x) = x^2 + 1
print("x^2 + 1 at 0, 1, 2:", [f(c) for c in 0..2])
assert roots(f) == [] and is_irreducible(f)
print("x^4 + 1 =", factor(x^4 + 1))
assert factors(x^4 + 1) == [x^2 + x + 2, x^2 + 2x + 2]

print("x^8 - 1 =", factor(x^8 - 1))
assert factors(x^8 - 1) == [x + 1, x - 1, x^2 + 1, x^2 + x + 2, x^2 + 2x + 2]

# Five distinct factors give 2^5 divisors.
print("cyclic codes of length 8:", count_cyclic(8))
assert count_cyclic(8) == 32 and len(divisors(x^8 - 1)) == 32

# The roots of x^8 - 1 are the nonzero elements of GF(9).
use GF(9)
assert len(roots(x^8 - 1)) == 8
shared = roots((x^2 + x + 2)(x^2 + 2x + 2))
print("Misprint: all 8 are said to be roots of x^2 + x + 2 or x^2 + 2x + 2, but only the", len(shared), "primitive ones are")
assert shared == filter(is_primitive, roots(x^8 - 1)) and len(shared) == 4

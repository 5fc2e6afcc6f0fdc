# Arithmetic in GF(25)
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 3.

# GF(25) is the polynomials over GF(5) modulo p.
use GF(5)
p(x) = x^2 + x + 2
assert is_irreducible(p)
print("x^2 =", x^2 mod p)
assert (x^2 mod p) == 4x + 3

# (a) A product. The source stops at 6x + 5, which is x.
print("(2x + 3)(3x + 4) =", (2x + 3)(3x + 4), "=", (2x + 3)(3x + 4) mod p)
assert (2x + 3)(3x + 4) == 6x^2 + 17x + 12 and (2x + 3)(3x + 4) == x^2 + 2x + 2
assert ((2x + 3)(3x + 4) mod p) == 6x + 5

# (b) An inverse. One division is enough, since the remainder is 4 = -1.
explain divmod(p, 3x + 1)
assert p == (2x + 3)(3x + 1) + 4
print("(3x + 1)^-1 =", (3x + 1)^-1 mod p)
assert ((3x + 1)^-1 mod p) == 2x + 3

# Or solve (3x + 1)(Ax + B) = 1. The columns hold the x term and the constant of x(3x + 1) and 3x + 1.
M = matrix([word(f mod p, 2, order="high") for f in [x(3x + 1), 3x + 1]]).T
M
assert M == [3 3; 4 1]
A, B = solve(M, [0 1])
print("A =", A, " B =", B)
assert A == 2 and B == 3

# (c) The order of x + 1 divides 24, and no proper divisor gives 1.
use GF(5)[x]/(x^2 + x + 2)
set(notation="poly")
exponents = [2, 3, 4, 6, 8, 12]
table([[e, (x + 1)^e] for e in exponents], ["e", "(x + 1)^e"])
assert [(x + 1)^e for e in exponents] == [x + 4, 4x + 2, 2x + 4, 2, 2x + 3, 4]
print("the order of x + 1 is", order(x + 1))
assert order(x + 1) == 24 and is_primitive(x + 1)

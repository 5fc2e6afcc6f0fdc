# Finite fields
# After C. Roopnarine, "CO 331 Coding Theory" course notes (2021), chapter 2.

# 2.1.6 Arithmetic modulo 9.
R = Z(9)
print("5 + 7 =", R(5) + R(7), " 5 * 7 =", R(5) * R(7))
assert R(5) + R(7) == 3 and R(5) * R(7) == 8
print("Misprint: the product is restated as 5 + 7 = 8, but that sum is", R(5) + R(7))

# 2.1.11, 2.1.16 Z_p has characteristic p, and lies in every field of that characteristic.
assert all([sum([F(1) for i in 1..F.p]) == 0 and subfields(F)[0].q == F.p for F in map(GF, [2, 7, 8, 9, 25])])

# 2.1.23 There is no field of order 6.
print("orders of fields:", filter(is_prime_power, 2..16))
assert not is_prime_power(6) and all(map(is_prime_power, [4, 8, 9]))

# 2.2.2 Polynomials over Z_11.
total = (2 + 5x + 6x^2) + (3 + 9x + 5x^2) over GF(11)
show(total, terms="ascending")
assert total == 5 + 3x over GF(11)

# 2.2.10 x^2 + 1 is reducible over Z_2, and irreducible over Z_3.
print("Misprint: (x + 1)^2 is printed as x + 1, but is", (x + 1)^2)
assert (x + 1)^2 == x^2 + 1
assert is_irreducible(x^2 + 1) over GF(3)

# 2.2.21 x^4 + x + 1 has no root and no quadratic factor.
f(x) = x^4 + x + 1
explain divmod(f, x^2 + x + 1)
assert f(0) == 1 and f(1) == 1 and not divides(x^2 + x + 1, f) and is_irreducible(f)

# 2.2.15 A field of order 4.
set(notation="poly")
use GF(2)[x]/(x^2 + x + 1)
print(elements())
assert elements() == [0, 1, x, x + 1]
assert x + (x + 1) == 1 and x(x + 1) == 1
table([[e, e^-1] for e in elements() if e != 0], ["element", "inverse"])
assert x^-1 == x + 1 and (x + 1)^-1 == x

# 2.2.16 A field of order 8.
F1 = GF(2)[x]/(x^3 + x + 1)
use F1
print(elements())
assert elements() == [0, 1, x, x + 1, x^2, x^2 + 1, x^2 + x, x^2 + x + 1]
assert x^2 + (x^2 + x + 1) == x + 1 and x^2(x^2 + x + 1) == 1
print("(x^2)^-1 =", (x^2)^-1, " x^-1 =", x^-1)
assert (x^2)^-1 == x^2 + x + 1 and x^-1 == x^2 + 1

# 2.2.17 Another, in which x has a different inverse.
use GF(2)[x]/(x^3 + x^2 + 1)
print("x^-1 =", x^-1)
assert x^-1 == x^2 + x

# Sending the first field's x to a root of y^3 + y + 1 here is an isomorphism.
root = roots(y^3 + y + 1)[0]
image = e -> sum([bit * root^i for i, bit in enumerate(digits(e))])
print("x maps to", root)
assert all([image(u + v) == image(u) + image(v) and image(u v) == image(u) * image(v) for u in F1 for v in F1])
assert sorted(map(image, elements(F1))) == elements()

# 2.3.8 Only 1 has order 1.
assert all([[e for e in GF(q) if e != 0 and order(e) == 1] == [1] for q in [4, 8, 16, 27]])

# 2.3.9 The order of x in GF(16).
use GF(2)[x]/(x^4 + x + 1)
table([[i, x^i] for i in 1..15], ["i", "x^i"])
assert [x^i for i in 4..15] == [
    x + 1, x^2 + x, x^3 + x^2, x^3 + x + 1, x^2 + 1, x^3 + x, x^2 + x + 1,
    x^3 + x^2 + x, x^3 + x^2 + x + 1, x^3 + x^2 + 1, x^3 + 1, 1]
print("ord(x) =", order(x))
assert order(x) == 15

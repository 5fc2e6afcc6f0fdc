# A double-error-correcting ternary BCH code
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 19.

use GF(27, y^3 + 2y + 1, name="α")
set(signed=true)
assert is_primitive(α)
assert [α^3, α^4, α^9, α^10, α^12, α^13] == [α + 2, α^2 + 2α, α + 1, α^2 + α, α^2 + 2, 2]

# The minimal polynomials that the problem gives.
m = i -> minpoly(α^i)
table([[α^i, conjugates(α^i), m(i)] for i in 0..6], ["element", "class", "minimal polynomial"])
assert map(m, 0..6) == [
    x - 1, x^3 - x + 1, x^3 + x^2 + x - 1, x^3 - x + 1,
    x^3 + x^2 - 1, x^3 - x^2 + x + 1, x^3 + x^2 + x - 1]

# (a) The 24 elements outside GF(3) fall into classes of three, such as that of α.
explain minpoly(α)
assert (x - α)(x - α^3)(x - α^9) == x^3 + 2x - 2
assert conjugates(α^2) == [α^2, α^6, α^18]
degrees = tally(map(deg, unique(map(minpoly, elements()))))
table(degrees, ["degree", "minimal polynomials"])
assert degrees == [[1, 3], [3, 8]]

# (b) Starting at α^0, four consecutive zeros need only three minimal polynomials.
C = bch(26, t=2, first=0)
print("g(x) =", C.g, "=", show(C.g, signed=false))
assert C.g == lcm(m(0), m(1), m(2), m(3)) and C.g == (x - 1)(x^3 - x + 1)(x^3 + x^2 + x - 1)
assert C.g == x^7 - x^5 - x^4 + x^3 - x^2 + 1
print("its roots are α^i for i in", sorted(C.zeros))
assert sorted(C.zeros) == [0, 1, 2, 3, 6, 9, 18]

# (c) The BCH bound gives d >= 5 and g has weight 6. A search settles it.
print("k =", C.k, " rate =", C.rate, "=", round(C.rate, 3), " d =", C.d)
assert C.k == 19 and round(C.rate, 3) == 0.731 and C.size == 3^19
assert bch_bound(C) == 5 and weight(C.g) == 6 and C.d == 5

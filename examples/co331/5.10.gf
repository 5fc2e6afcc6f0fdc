# Minimal polynomials and factoring x^n - 1
# After C. Roopnarine, "CO 331 Coding Theory" course notes (2021), sections 5.10 and 5.11.

# 5.10.1 The dimension of GF(2^16) over each subfield.
F = GF(2^16)
dimensions = [len(digits(F.gen) over K) for K in subfields(F)]
table(zip(subfields(F), dimensions), ["over", "dimension"])
assert dimensions == [16, 8, 4, 2, 1]

# 5.10.4 The minimal polynomials in GF(4).
use GF(2)[x]/(x^2 + x + 1)
in_y = [m(y) for m in map(minpoly, elements())]
show(table(zip(elements(), in_y), ["element", "minimal polynomial"]), notation="poly")
assert in_y == [y, y + 1, y^2 + y + 1, y^2 + y + 1]

# 5.10.9 The minimal polynomial of β = α^2 + α^3 in GF(16).
use GF(16, x^4 + x + 1, name="α")
show(table(columns=["power", "polynomial"]), terms="ascending")
assert [α^i for i in 4..15] == [
    1 + α, α + α^2, α^2 + α^3, 1 + α + α^3, 1 + α^2, α + α^3, 1 + α + α^2,
    α + α^2 + α^3, 1 + α + α^2 + α^3, 1 + α^2 + α^3, 1 + α^3, 1]

β = α^2 + α^3
explain minpoly(β)
assert β == α^6 and conjugates(β) == [α^6, α^12, α^9, α^3]
assert (y - α^6)(y - α^12) == y^2 + α^4 y + α^3 and (y - α^9)(y - α^3) == y^2 + α y + α^12
assert [α + α^4, α^12 + α^3 + α^5, α^16 + α^4, α^3 + α^6] == [1, 1, 1, α^2]
assert minpoly(β) == x^4 + x^3 + x^2 + x + 1

# 5.11.2, 5.11.5 The cyclotomic cosets of 2 mod 15, and a factor of x^15 - 1 for each.
set(terms="ascending")
assert cosets(2, 15) == [[0], [1, 2, 4, 8], [3, 6, 12, 9], [5, 10], [7, 14, 13, 11]] and order(2, 15) == 4
explain factor(x^15 - 1) over GF(2)
m = [minpoly(α^i) for i in [0, 1, 3, 5, 7]]
assert m == [1 + x, 1 + x + x^4, 1 + x + x^2 + x^3 + x^4, 1 + x + x^2, 1 + x^3 + x^4] and product(m) == x^15 - 1

# 5.11.6 The number of cyclic subspaces of length 90 over Z_3.
use GF(3)
explain count_cyclic(90)
assert x^90 - 1 == (x^10 - 1)^9 and order(3, 10) == 4
assert cosets(3, 10) == [[0], [1, 3, 9, 7], [2, 6, 8, 4], [5]]
assert count_cyclic(90) == 10000

# The ternary Golay code
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 21.

# The zeros of a generator of degree 5 are one class of the elements of order 11.
use GF(3)
print("cosets:", cosets(3, 11))
assert order(3, 11) == 5 and cosets(3, 11) == [[0], [1, 3, 9, 5, 4], [2, 6, 7, 10, 8]]

# The exponents of a class add up to a multiple of 11, so the constant terms are -1 = 2.
assert sum(cosets(3, 11)[1]) == 22 and sum(cosets(3, 11)[2]) == 33

# g2 is the reciprocal of g1, and every coefficient of their product is 1.
g1 = (a1, a2, a3, a4) -> 2 + a1 x + a2 x^2 + a3 x^3 + a4 x^4 + x^5
times_mirror = g -> g * 2reciprocal(g)
for a1, a2, a3, a4 in tuples(GF(3), 4) {
    c = coeffs(times_mirror(g1(a1, a2, a3, a4)))
    assert c[1] == a4 + 2a1
    assert c[2] == a3 + 2a1 a4 + 2a2
    assert c[3] == a2 + 2a1 a3 + 2a2 a4 + 2a3
    assert c[4] == a1 + 2a1 a2 + 2a2 a3 + 2a3 a4 + 2a4
}
print("Misprint: the x^3 equation is printed as a2 + 2 a1 a3 + 2 a2 a4 = 1, but has the further term 2 a3")

# The first two equations give a4 and a3, and the third gives a value a2' that must equal a2.
fn row(a1, a2) {
    a4 = 1 + a1
    a3 = 1 + a1 a4 + a2
    return [a1, a2, a3, a4, 1 + a1 a3 + a2 a4 + a3]
}
rows = [row(a1, a2) for a1, a2 in tuples(GF(3), 2)]
table(rows, ["a1", "a2", "a3", "a4", "a2'"])
assert map(word, rows) == ['00112', '01211', '02010', '10021', '11122', '12220', '20101', '21201', '22001']
print("Misprint: row 4 is printed with a2' = 0, but has", rows[3][4])

# Rows 2 and 8 are consistent.
generators = [g1(a1, a2, a3, a4) for a1, a2, a3, a4, a2' in rows if a2 == a2']
assert generators == [x^5 + x^4 + 2x^3 + x^2 + 2, x^5 + 2x^3 + x^2 + 2x + 2]
assert x^11 - 1 == (x - 1) * product(generators)

for printed, g in zip([x^5 + x^4 + 2x^3 + x^2 + 1, x^5 + 2x^3 + x^2 + x + 2], generators) {
    print("Misprint: the generator printed as", printed, "is", g)
    assert not divides(printed, x^11 - 1)
    C = cyclic(11, g)
    assert [C.n, C.k, C.d] == [11, 6, 5] and is_perfect(C)
}

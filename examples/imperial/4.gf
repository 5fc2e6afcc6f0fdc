# The subfield of order 4 in GF(16), and minimal polynomials over it
# After Imperial College London, E4.07 Coding Theory examination (2007), question 4.

# The paper writes the elements as 0..15, with 2 a root of x^4 + x^3 + 1.
E = GF(16, x^4 + x^3 + 1, notation="int")
use E
nonzero = [u for u in E if u != 0]

# Its table has sums below the diagonal, and products on and above it.
print("log:", [log(u) for u in nonzero])
assert [log(u) for u in nonzero] == [0, 1, 12, 2, 9, 13, 7, 3, 4, 10, 5, 14, 11, 8, 6]
T = matrix([[u + v if int(v) < int(u) else u v for v in nonzero] for u in nonzero])
T
assert T == [
     1  2  3  4  5  6  7  8  9 10 11 12 13 14 15
     3  4  6  8 10 12 14  9 11 13 15  1  3  5  7
     2  1  5 12 15 10  9  1  2  7  4 13 14 11  8
     5  6  7  9 13  1  5 11 15  3  7  2  6 10 14
     4  7  6  1  8  7  2  3  6  9 12 14 11  4  1
     7  4  5  2  3 13 11  2  4 14  8  3  5 15  9
     6  5  4  3  2  1 12 10 13  4  3 15  8  1  6
     9 10 11 12 13 14 15 15  7  6 14  4 12 13  5
     8 11 10 13 12 15 14  1 14 12  5  8  1  3 10
    11  8  9 14 15 12 13  2  3 11  1  5 15  8  2
    10  9  8 15 14 13 12  3  2  1 10  9  2  6 13
    13 14 15  8  9 10 11  4  5  6  7  6 10  7 11
    12 15 14  9  8 11 10  5  4  7  6  1  7  9  4
    15 12 13 10 11  8  9  6  7  4  5  2  3  2 12
    14 13 12 11 10  9  8  7  6  5  4  3  2  1  3]

# There is a subfield of order 4, and none of order 8.
print("orders of the subfields:", [K.q for K in subfields(E)])
assert [K.q for K in subfields(E)] == [2, 4, 16]
F = subfields(E)[1]
print("F =", roots(x^4 - x))
assert roots(x^4 - x) == [0, 1, 10, 11]

# Another way: a proper subfield has no primitive element, and the other eight are not closed.
primitive = [u for u in nonzero if is_primitive(u)]
print("Misprint: the primitive elements are printed as 2, 4, 9, 14, 6, 7, 12, 14 but are", primitive)
assert primitive == [2, 4, 6, 7, 9, 12, 13, 14]
rest = difference(elements(E), primitive)
print("the rest:", rest, " and 1 + 3 =", E(1) + E(3))
assert rest == [0, 1, 3, 5, 8, 10, 11, 15] and not (E(1) + E(3) in rest)

# β and β^4 have the same minimal polynomial over F. Outside F it is (x - β)(x - β^4).
m = β -> (minpoly(β) over F)
assert all([m(β) == m(β^4) for β in E])
assert all([m(β) == (x - β)(x - β^4) for β in E if not (β in F)])

leaders = map(E, [0, 1, 10, 11, 6, 12, 2, 4, 3, 5])
classes = [conjugates(β) over F for β in leaders]
table(zip(classes, map(m, leaders)), ["elements", "minimal polynomial"])
assert classes == [[0], [1], [10], [11], [6, 7], [12, 13], [2, 9], [4, 14], [3, 8], [5, 15]]
assert map(m, leaders) == [
    x, x + 1, x + 10, x + 11, x^2 + x + 11, x^2 + x + 10,
    x^2 + 11x + 11, x^2 + 10x + 10, x^2 + 11x + 1, x^2 + 10x + 1]

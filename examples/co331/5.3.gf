# Cyclic subspaces, their matrices and syndromes
# After C. Roopnarine, "CO 331 Coding Theory" course notes (2021), sections 5.3 to 5.5.

set(terms="ascending")

# 5.3.6 The cyclic subspaces of length 3 match the divisors of x^3 - 1.
print("x^3 - 1 =", factor(x^3 - 1))
assert factors(x^3 - 1) == [1 + x, 1 + x + x^2]
codes = cyclic_codes(3)
table([[C.g, codewords(C), C.k] for C in codes], ["g(x)", "words", "dimension"])
assert [C.g for C in codes] == [1, 1 + x, 1 + x + x^2, 1 + x^3] and [C.k for C in codes] == [3, 2, 1, 0]
assert codewords(codes[1]) == ['000', '011', '110', '101'] and codewords(codes[2]) == ['000', '111']
print("Misprint: the code of 1 + x is printed with the word", '001', "in place of", word(x(1 + x), 3))

# 5.4.1 A cyclic (7, 4) code.
print("x^7 - 1 =", factor(x^7 - 1))
assert factors(x^7 - 1) == [1 + x, 1 + x + x^3, 1 + x^2 + x^3]
g(x) = 1 + x + x^3
C = cyclic(7, g)
C.G
assert C.G == [1 1 0 1 0 0 0; 0 1 1 0 1 0 0; 0 0 1 1 0 1 0; 0 0 0 1 1 0 1]

m = '1011'
print("c =", m C.G, " c(x) =", poly(m) * g)
assert m C.G == '1111111' and poly(m) * g == poly('1111111')
print("Misprint: m(x) is printed as", 1 + x + x^3, "but is", poly(m))
assert poly(m) == 1 + x^2 + x^3

# 5.5.2 With the systematic H, the syndrome is the remainder on division by g.
g(x) = 1 + x + x^2 + x^3 + x^6
assert divides(g, x^15 - 1)
C = cyclic(15, g, systematic=true)
r = '1110 1110 1100 000'
set(terms="descending")
explain poly(r) mod g
print("s =", syndrome(C, r))
assert C.k == 9 and (poly(r) mod g) == 1 + x + x^4 + x^5 and syndrome(C, r) == '110011'

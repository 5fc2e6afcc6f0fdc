# Decoding the double-error-correcting BCH code
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 23.

use GF(16, x^4 + x + 1, name="α")

# The zeros α, ..., α^4 need only the minimal polynomials of α and α^3.
C = bch(15, t=2)
print("g(x) =", C.g)
assert conjugates(α) == [α, α^2, α^4, α^8] and C.g == minpoly(α) * minpoly(α^3) and C.d == 5

H = matrix([[α^j for j in 0..14], [(α^3)^j for j in 0..14]])
H
assert H[1][0..2] == [1 α^3 α^6] and H[1][13..14] == [α^9 α^12]
assert code(H=expand(H)) == C

# With the syndrome (s0, s1), the error locators are the roots of S.
S = (s0, s1) -> x^2 + s0 x + s1 / s0 + s0^2

# The three cases, for every error of weight at most 2.
assert H * zeros(15) == [0 0]
for i in 0..14 {
    s0, s1 = H * word(x^i, 15)
    assert s0 == α^i and s1 == s0^3
    for j in 0..i - 1 {
        s0, s1 = H * word(x^i + x^j, 15)
        assert s1 != s0^3 and S(s0, s1) == (x + α^i)(x + α^j)
    }
}

# One received word, in full.
explain decode(C, '100110111010000', method="peterson").codeword
assert decode(C, '100110111010000').positions == [3, 10]

r = word(C.g + 1 + x^3, 15) over GF(2)
print("Misprint: errors at i and j are said to mean r_i = r_j = 1, but mean e_i = e_j = 1: errors at 0 and 3 give r =", r)
assert r[0] == 0

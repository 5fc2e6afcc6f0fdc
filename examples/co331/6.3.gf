# Decoding the BCH code C15
# After C. Roopnarine, "CO 331 Coding Theory" course notes (2021), section 6.3.

# 6.3.1 C15 has the zeros β, ..., β^4 in GF(16).
use GF(16, x^4 + x + 1, name="β")
set(group=5)
C = bch(15, t=2)
print("g(x) =", C.g, " zeros:", sorted(C.zeros))
assert C.g == (x^4 + x + 1)(x^4 + x^3 + x^2 + x + 1) and C.g == x^8 + x^7 + x^6 + x^4 + 1
assert sorted(C.zeros) == [1, 2, 3, 4, 6, 8, 9, 12] and [C.n, C.k, C.d] == [15, 7, 5]

H = matrix([[β^j for j in 0..14], [(β^3)^j for j in 0..14]])
H
assert rank(expand(H)) == 8 and code(H=expand(H)) == C
print("Misprint: the last entry of H is printed as (β^3)^15 =", (β^3)^15, "but is (β^3)^14 =", H[1, 14])
assert H[1, 14] == β^12

# 6.3.3 Here s3 = s1^3, so there is one error, at log s1.
r = '10001 00110 00000'
s1, s3 = H * r
print("s1 =", s1, " s3 =", s3, " s1^3 =", s1^3)
assert poly(r) == 1 + x^4 + x^7 + x^8 and [1 + β^4, β^7 + β^8] == [β, β^11]
assert s1 == β^6 and s3 == 1 + β^12 + β^6 + β^9 and s3 == β^3 and s3 == s1^3
print("c =", decode(C, r).codeword)
assert decode(C, r).positions == [log(s1)] and decode(C, r).codeword == '10001 01110 00000'

# 6.3.4 Here there are two, and their locators are the roots of σ.
r = '00111 01110 00000'
explain decode(C, r, method="peterson").codeword
s1, s3 = H * r
assert [s1, s3, s1^3, s3 / s1, s1^2] == [β^13, β^10, β^9, β^12, β^11]
σ = z^2 + s1 z + (s3 / s1 + s1^2)
assert σ == z^2 + β^13 z + 1

# The product of the roots is 1, so try the pairs β^i, β^(15-i).
table([[i, 15 - i, β^i + β^(15 - i)] for i in 1..7], ["i", "j", "β^i + β^j"])
assert [i for i in 1..7 if β^i + β^(15 - i) == s1] == [4] and roots(σ) == [β^4, β^11]
assert decode(C, r).positions == [4, 11] and decode(C, r).codeword == '00110 01110 01000'

# The general method needs σ(z)s(z) mod z^4 to have degree below 2.
s1, s2, s3, s4 = syndromes(C, r)
s = s1 + s2 z + s3 z^2 + s4 z^3
printed = s1 + s2 z + s3 z^3 + s4 z^3
print("Misprint: s(z) is printed with s3 z^3, which gives", σ * printed mod z^4, "where s3 z^2 gives", σ * s mod z^4)
assert (σ * s mod z^4) == β^13 and deg(σ * printed mod z^4) == 3

# Error trapping
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 7.

set(terms="ascending")
g(x) = 1 + x + x^3
C = cyclic(7, g)
w(x) = x^2 + x^3

# Shift the syndrome until its weight is at most t = 1.
s = j -> x^j * w mod g
table([[j, s(j), weight(s(j))] for j in 0..2], ["j", "s_j(x)", "weight"])
assert [s(0), s(1), s(2)] == [1 + x + x^2, 1 + x^2, 1]

# Shift it back to get the error.
e = x^(7 - 2) * s(2) mod 1 + x^7
print("e(x) =", e, " c(x) =", w + e)
assert e == x^5 and w + e == x^2 + x^3 + x^5
assert decode(C, word(w, 7), method="trapping").codeword == word(w + e, 7)

# Trapping misses a correctable error that no shift brings below degree n - k.
# The source allows degree n - k itself, which this error of the (15, 5, 7) code has.
B = bch(15, t=3)
spread = word(1 + x^5 + x^10, 15)
print("trapped:", decode(B, spread, method="trapping").ok, " corrected algebraically:", decode(B, spread).ok)
assert not decode(B, spread, method="trapping").ok and decode(B, spread).error == spread

# A (21, 11) cyclic code and its check polynomial
# After EE512 Error Control Coding, "Solution for Assignment on Cyclic Codes" (2007), problem 10.

# Show that g generates a cyclic code of length 21, and find h.
g(x) = x^10 + x^7 + x^6 + x^4 + x^2 + 1
explain divmod(x^21 + 1, g)

C = cyclic(21, g)
print("k =", C.k, " h(x) =", C.h)
assert C.k == 11 and C.h == x^11 + x^8 + x^7 + x^2 + 1
assert C.g * C.h == x^21 + 1

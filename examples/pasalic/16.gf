# Other generators of a cyclic code
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 16.

# For n = 9, take the zeros K = C_0 and C_3.
print("cosets:", cosets(2, 9))
assert cosets(2, 9) == [[0], [1, 2, 4, 8, 7, 5], [3, 6]]
C = cyclic(9, zeros=[0, 3])
g, h = [C.g, C.h]
print("g(x) =", g, " h(x) =", h)
assert g == (x + 1)(x^2 + x + 1)

# If p adds no zero it is coprime to h, so g is a multiple of pg modulo x^n - 1.
p(x) = x^3 + x + 1
d, u, v = xgcd(p, h)
print("1 = (" + str(u) + ")p(x) + (" + str(v) + ")h(x)")
assert d == 1 and (u * p * g mod x^9 - 1) == g

# So the shifts of pg span the same code, for every such p. In particular g^2 will do.
spanned = f -> code(circulant(word(f mod x^9 - 1, 9)))
coprime = [p for p in map(poly, 1..2^9 - 1) if gcd(p, h) == 1]
assert all([spanned(p * g) == C for p in coprime]) and g in coprime
print(len(coprime), "multipliers of degree below 9 give the same code")

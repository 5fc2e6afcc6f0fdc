# The generator of an ideal modulo x^5 + 1
# After EE512 Error Control Coding, "Solution for Assignment on Cyclic Codes" (2007), problem 13.

f(x) = 1 + x + x^2 + x^4
print("f(x) =", factor(f))
print("x^5 + 1 =", factor(x^5 + 1))
assert factors(f) == [x + 1, x^3 + x^2 + 1]

# The generator is the common factor.
g = gcd(f, x^5 + 1)
print("g(x) =", g)
assert g == x + 1

# Listing the multiples of f gives the same code.
ideal = unique([word(poly(u) * f mod x^5 + 1, 5) for u in tuples(GF(2), 5)])
assert code(words=ideal) == cyclic(5, g)

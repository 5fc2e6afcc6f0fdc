# Recovering a (15, 11) cyclic code from one word
# After EE512 Error Control Coding, "Solution for Assignment on Cyclic Codes" (2007), problem 15.

# A (15, 11) cyclic code contains this word, and its dual has only even weights.
set(terms="ascending")
given = '001111111111000'
even = C -> all([weight(row) mod 2 == 0 for row in C.G])
fitting = [C for C in cyclic_codes(15, k=11) if given in C and even(dual(C))]
assert len(fitting) == 1
C = fitting[0]

# (a) The all-ones word is orthogonal to every word of the dual.
print("all-ones word in C:", ones(15) in C)
assert ones(15) in C

# (b) Shift right three times and add the all-ones word. What is left has degree n - k.
print(shift(given, 3), "+", ones(15), "=", shift(given, 3) + ones(15))
assert shift(given, 3) == '000001111111111' and shift(given, 3) + ones(15) == '111110000000000'
g = poly(shift(given, 3) + ones(15))
print("g(x) =", g)
assert g == 1 + x + x^2 + x^3 + x^4 and g == C.g

# (c) A multiple of g has weight 2.
print("(x + 1)g(x) =", (x + 1)g(x), " d =", C.d)
assert (x + 1)g(x) == x^5 + 1 and C.d == 2

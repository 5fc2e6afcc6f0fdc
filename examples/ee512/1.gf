# The generator of a cyclic code given by its words
# After EE512 Error Control Coding, "Solution for Assignment on Cyclic Codes" (2007), problem 1.

# Find the generator polynomial of the code with these four words.
set(terms="ascending")
C = code(words=['0000', '0101', '1010', '1111'])
assert is_cyclic(C)

# The generator is the nonzero code polynomial of least degree, and divides the others.
g = C.g
print("g(x) =", g)
assert g == 1 + x^2
table([[c, poly(c), poly(c) / g] for c in codewords(C)], ["c", "c(x)", "c(x)/g(x)"])
assert [poly(c) for c in codewords(C)] == [0, x + x^3, 1 + x^2, 1 + x + x^2 + x^3]
assert [poly(c) / g for c in codewords(C)] == [0, x, 1, 1 + x]

highest = max([deg(poly(c) / g) for c in codewords(C) if weight(c) > 0])
print("Misprint: messages are said to have degree <= k =", C.k, "but the right bound is k - 1 =", highest)
assert highest == C.k - 1

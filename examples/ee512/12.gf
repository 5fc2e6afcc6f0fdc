# The reciprocal generator gives the mirror-image code
# After EE512 Error Control Coding, "Solution for Assignment on Cyclic Codes" (2007), problem 12.

# With g*(x) = x^(n-k) g(1/x), the claims are that g* h* = x^n + 1, that the code of g*
# has the words of C reversed, and so that it has the same distance.
fn mirror(C) {
    assert reciprocal(C.g) * reciprocal(C.h) == x^C.n + 1
    D = cyclic(C.n, reciprocal(C.g))
    assert all([reversed(row) in D for row in C.G]) and D.d == C.d
    return D
}

codes = [C for n in 2..15 for C in cyclic_codes(n) if C.k > 0]
print("The claims hold for all", len(map(mirror, codes)), "nonzero cyclic codes of lengths 2 to 15.")

examples = [cyclic(7, x^3 + x + 1), cyclic(15, x^8 + x^7 + x^6 + x^4 + 1)]
table([[C.n, C.g, mirror(C).g, C.d, mirror(C).d] for C in examples], ["n", "g(x)", "g*(x)", "d", "d of the mirror"])
assert [mirror(C).g for C in examples] == [x^3 + x^2 + 1, x^8 + x^4 + x^2 + x + 1]

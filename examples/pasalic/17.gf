# The weights of the words of a cyclic code
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 17.

# The four claims are checked for every binary cyclic code of length 3 to 15, other than the trivial two.
even = C -> all([weight(row) mod 2 == 0 for row in C.G])

for C in [C for n in 3..15 for C in cyclic_codes(n) if 0 < C.k and C.k < n] {
    if divides(x + 1, C.g) {
        # (a) There is no word of odd weight.
        assert even(C)
    } else {
        # (b) The all-ones word is in the code, for even n too.
        assert ones(C.n) in C
        # (d) Multiplying g by x + 1 keeps just the even words.
        assert not even(C) and cyclic(C.n, (x + 1) * C.g) == even_subcode(code(C.G))
    }
    # (c) If g divides no shorter x^m + 1, the minimum weight is at least 3.
    assert (order(C.g) == C.n) == (C.d >= 3)
}

# The (7, 4) code and its even subcode.
g(X) = X^3 + X + 1
table([[f, order(f), weights(cyclic(7, f))] for f in [g, (X + 1)g(X)]], ["generator", "order", "A_0, ..., A_7"])
assert weights(cyclic(7, (X + 1)g(X))) == [1, 0, 0, 0, 7, 0, 0, 0]

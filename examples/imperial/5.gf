# Which polynomial codes are cyclic, and testing words with the check polynomial
# After Imperial College London, E4.07 Coding Theory examination (2007), question 5.

# The paper writes a polynomial as its bits, highest power first.
bits = f -> word(f, order="high")

# The remainders on the way down a long division of x^15 + 1 by g.
fn remainders(g) {
    r, seen = [x^15 + 1, []]
    while r != 0 and deg(r) >= deg(g) {
        r = r - x^(deg(r) - deg(g)) * g
        seen = seen + [bits(r)]
    }
    return seen
}

A = code(g=x^10 + x^8 + x^5 + x^4 + x^2 + x + 1, n=15, order="high")
B = code(g=x^10 + x^9 + x^8 + x^6 + x^4 + x^2 + x + 1, n=15, order="high")
C = code(g=x^9 + x^8 + x^5 + x^4 + x^3 + 1, n=15, order="high")

# A code is cyclic when its generator divides x^15 + 1.
print("A:", bits(A.g), "leaves", remainders(A.g), " cyclic:", is_cyclic(A))
assert remainders(A.g) == ['10011011100001', '111101011001', '10100110111', '0'] and is_cyclic(A)
print("B:", bits(B.g), "leaves", remainders(B.g), " cyclic:", is_cyclic(B))
assert remainders(B.g) == ['110101011100001', '1111110010001', '1011001101'] and not is_cyclic(B)

# For C the quotient is the check polynomial.
explain (x^15 + 1) / C.g
h = C.h
assert h == x^6 + x^5 + x^4 + x^3 + 1

# A word is in C when its product with h is 0 modulo x^15 + 1.
words = ['111101110100011', '101101101001100']
products = [poly(w, order="high") * h for w in words]
table([[w, bits(p), bits(p mod x^15 + 1), w in C] for w, p in zip(words, products)], ["word", "times h", "mod x^15 + 1", "codeword"])
assert map(bits, products) == ['101011000000000101011', '110101000111101101100']
assert [w in C for w in words] == [true, false]

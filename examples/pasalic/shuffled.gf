# Shuffled codewords
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), the unnumbered problem after 16.

# A binary cyclic code of odd length is invariant under c(x) -> c(x^2) mod x^n - 1,
# since c(x^2) = c(x)^2.
fn shuffle(w) {
    c = poly(w)
    assert c(x^2) == c^2
    return word(c(x^2) mod x^len(w) - 1, len(w))
}
assert all([shuffle(row) in C for n in range(3, 21, step=2) for C in cyclic_codes(n) for row in C.G])

C = cyclic(7, x^3 + x + 1)
table([[row, shuffle(row), shuffle(row) in C] for row in C.G], ["c", "shuffled", "codeword"])

# The result interleaves the first (n + 1)/2 symbols with the rest.
for n in [7, 9] {
    origin = [support(w)[0] for j in 0..n - 1 for w in I(n) if support(shuffle(w)) == [j]]
    print("n =", n, "takes the symbols in the order", origin)
    assert origin == [j / 2 if j mod 2 == 0 else (n + j) / 2 for j in 0..n - 1]
}

# A position i in the second half is (n + k)/2, and moves to k.
odd = [2i - 7 for i in 4..6]
print("Misprint: k is said to run from 1 to n, but for n = 7 it takes the values", odd)
assert odd == range(1, 7 - 2, step=2)

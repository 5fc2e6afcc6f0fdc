# A (9, 7) Hamming code over GF(8)
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 20.

use GF(8, x^3 + x + 1, name="α")

# The length is (8^2 - 1)/7. The zeros have order 9, and come in conjugate pairs in GF(64).
n = (8^2 - 1) / (8 - 1)
assert n == 9 and order(8, 9) == 2 and phi(9) / 2 == 3

table([[i, digits(α^i)] for i in 0..7], ["i", "α^i"])
assert [digits(α^i) for i in 0..7] == ['100', '010', '001', '110', '011', '111', '101', '100']

# A generator is x^2 + cx + 1. It is reducible when c = α^i + α^(7-i).
sums = [α^i + α^(7 - i) for i in 0..6]
table([[i, digits(c), int(c), c] for i, c in enumerate(sums)], ["i", "bits", "decimal", "α^i + α^(7-i)"])
assert sums == [0, α^5, α^3, α^6, α^6, α^3, α^5] and map(int, sums) == [0, 7, 3, 5, 5, 3, 7]

excluded = [c for c in elements(by="power") if not is_irreducible(x^2 + c x + 1)]
print("Misprint: the excluded values of c are printed as", [1, α^3, α^5, α^6], "but are", excluded)
assert excluded == [0, α^3, α^5, α^6]

# So four polynomials are prime, not three. x^2 + x + 1 is of no use because its order is 3.
prime = [x^2 + c x + 1 for c in difference(elements(by="power"), excluded)]
table([[g, order(g), cyclic(9, g).d] for g in prime], ["g(x)", "order", "d"])
generators = [g for g in prime if order(g) == 9]
assert generators == [x^2 + α x + 1, x^2 + α^2 x + 1, x^2 + α^4 x + 1]
assert all([cyclic(9, g).k == 7 and is_perfect(cyclic(9, g)) for g in generators])

# The subfields of GF(2^6)
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 10.

# γ, α and β are zeros of three primitive polynomials.
use GF(64, x^6 + x + 1, name="γ")
alphas = roots(x^3 + x + 1)
betas = roots(x^2 + x + 1)
smallest = e -> min([K.q for K in subfields() if e in K])

# (a), (b) The smallest field that contains each.
α, β = [alphas[0], betas[0]]
table([[name, order(e), smallest(e)] for name, e in zip(["α", "β", "γ"], [α, β, γ])], ["element", "order", "field size"])
assert map(order, [α, β, γ]) == [7, 3, 63] and map(smallest, [α, β, γ]) == [8, 4, 64]

# (c) The elements of order 7 are the γ^(9i), and α is one of three of them.
sevens = [γ^i for i in 0..62 if order(γ^i) == 7]
print("order 7:", sevens, " choices for α:", alphas)
assert sevens == [γ^(9i) for i in 1..6] and all([e in sevens for e in alphas])

# (d), (e) Whichever zeros are meant, α + β generates GF(64) and αβ has order 21.
table([[u, v, u + v, smallest(u + v), u v, order(u v)] for u in alphas for v in betas], ["α", "β", "α + β", "field size", "αβ", "order"])
for α, β in tuples(alphas, betas) {
    assert smallest(α + β) == 64 and order(α β) == 21
    assert (α β)^3 == α^3 and (α β)^7 == β
}

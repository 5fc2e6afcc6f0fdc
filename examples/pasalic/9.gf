# Cyclic codes detect every burst of length r
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 9.

# A burst of length l is x^i b(x), where b has degree l - 1 and a constant term.
# It goes undetected exactly when g divides b.
bursts = l -> [poly(label) for label in 2^(l - 1)..2^l - 1 if label mod 2 == 1]
detected = (g, l) -> count([not divides(g, b) for b in bursts(l)]) / len(bursts(l))

g(x) = x^3 + x + 1
table([[l, len(bursts(l)), detected(g, l)] for l in 1..7], ["l", "bursts", "share detected"])

# The claims, for every generator of degree r from 2 to 5.
for r in 2..5 {
    for g in bursts(r + 1) {
        assert all([detected(g, l) == 1 for l in 1..r])
        assert detected(g, r + 1) == 1 - 2^(-r + 1)
        assert all([detected(g, l) == 1 - 2^-r for l in r + 2..r + 3])
    }
}

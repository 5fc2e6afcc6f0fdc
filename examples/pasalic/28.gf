# Error locators of a Reed-Solomon code over GF(16)
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 28.

use GF(16, x^4 + x + 1, name="α")
C = rs(15, 11)
print("g(x) =", C.g)
assert C.g == (x + α)(x + α^2)(x + α^3)(x + α^4) and C.g == x^4 + α^13 x^3 + α^6 x^2 + α^3 x + α^10
set(terms="ascending")

# (a) For two errors, the locator comes from a 2 x 2 linear system.
fn locator(S1, S2, S3, S4) {
    L2, L1 = solve([S1 S2; S2 S3], [S3 S4])
    return 1 + L1 x + L2 x^2
}
printed = 1 + α^11 x + α^2 x^2
Λ = locator(α, α^13, 1, α^11)
print("Misprint: the locator is printed as", printed, "but these syndromes give", Λ)
assert Λ == 1 + α^10 x + α x^2

# That has no root, so no two errors have these syndromes.
assert roots(Λ) == [] and not decode(C, syndromes=[α, α^13, 1, α^11]).ok

# With S3 = α in place of 1, the printed locator is right.
explain decode(C, syndromes=[α, α^13, α, α^11], method="peterson").error
assert locator(α, α^13, α, α^11) == printed
assert decode(C, syndromes=[α, α^13, α, α^11]).locator == printed

# (b) To find the zeros of another locator, substitute u = α^2 x.
Λ(x) = 1 + α^9 x + α^11 x^2
f = Λ(α^-2 x)
print("f(u) =", show(f, var="u"))
assert f == α^7 (α^8 + x + x^2)

table([[u, u + u^2] for u in elements(by="power")], ["u", "u + u^2"])
solutions = [u for u in elements(by="power") if u + u^2 == α^8]
assert solutions == [α^11, α^12] and 1 + α^4 == α

# The locators are the inverses of the zeros of Λ.
found = [α^-2 u for u in solutions]
print("zeros:", found, " locators:", [1 / e for e in found])
assert found == [α^9, α^10] and sorted(found) == roots(Λ)
assert sorted([α^-9, α^-10]) == roots(reciprocal(Λ))

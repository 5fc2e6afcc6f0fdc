# The roots of an irreducible polynomial are conjugates
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 11.

# The two roots of x^2 + x + 1 complete GF(2) to GF(4).
use GF(4, name="α", notation="poly")
print("roots of x^2 + x + 1:", roots(x^2 + x + 1))
assert roots(x^2 + x + 1) == [α, 1 + α] and elements() == [0, 1, α, 1 + α]

# In general an irreducible f of degree m has m simple roots in GF(q^m), the β^(q^i).
fn check(q, m) {
    K = GF(q)
    polynomials = irreducibles(m) over K
    for f in polynomials {
        found = roots(f) over GF(q^m)
        β = found[0]
        assert len(found) == m and found == sorted([β^(q^i) for i in 0..m - 1])
        assert gcd(f, derivative(f)) == 1
    }
    return len(polynomials)
}
table([[q, m, check(q, m)] for q in [2, 3, 4, 5] for m in 2..3], ["q", "m", "polynomials checked"])

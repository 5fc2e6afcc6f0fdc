# Counting prime quadratics over GF(16)
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 13.

print("over GF(2):", irreducibles(2))
assert irreducibles(2) == [x^2 + x + 1]

use GF(16)
nonzero = [c for c in elements() if c != 0]

# (a) The monic quadratics with a nonzero constant term.
quadratics = [x^2 + u x + v for u in elements() for v in nonzero]
assert len(quadratics) == 16 * 15

# (b) Those that are products of two linear factors.
reducible = unique([(x - β)(x - γ) for β in nonzero for γ in nonzero])
assert len(reducible) == binomial(15, 2) + 15

# (c) The rest are prime. A primitive one has two of the primitive elements of GF(256) as zeros.
prime = difference(quadratics, reducible)
assert sorted(prime) == irreducibles(2)
primitive = filter(is_primitive, prime)
assert phi(255) == 128 and len(primitive) == phi(255) / 2

counts = [len(quadratics), len(reducible), len(prime), len(primitive), len(prime) - len(primitive)]
table(zip(["monic, with a constant term", "reducible", "prime", "primitive", "prime but not primitive"], counts), ["quadratics", "count"])
assert counts == [240, 120, 120, 64, 56]

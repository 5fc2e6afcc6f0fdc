# Euler's function
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 12.

by_formula = n -> product([p^e - p^(e - 1) for p, e in factor(n)])
by_counting = n -> count([gcd(i, n) == 1 for i in 1..n])

numbers = [193, 284, 440]
table([[n, factor(n), phi(n)] for n in numbers], ["n", "factors", "φ(n)"])
assert map(phi, numbers) == [192, 140, 160]
assert all([by_formula(n) == by_counting(n) and phi(n) == by_counting(n) for n in 2..200])

as_printed = n -> product([n * (p^e - p^(e - 1)) for p, e in factor(n)])
print("Misprint: the formula has a stray factor n in each term, giving", map(as_printed, numbers), "for", map(by_formula, numbers))

# The field of eight elements
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 2.

# There are two primitive cubics over GF(2). Neither has a root.
print("primitive cubics:", show(primitives(3), terms="ascending"))
assert primitives(3) == [1 + x + x^3, 1 + x^2 + x^3]
assert all([p(0) == 1 and p(1) == 1 for p in primitives(3)])

# Reducing a power means dividing by the modulus.
p(x) = 1 + x + x^3
print("x^5 divided by p(x):", divmod(x^5, p))
assert x^5 == (x^2 + 1)p(x) + x^2 + x + 1

# With p(α) = 0, each element has four representations.
use GF(8, p, name="α")
T = table(columns=["power", "polynomial", "digits", "label", "order"])
T
powers = [α^i for i in 0..7]
assert powers == [1, α, α^2, α + 1, α^2 + α, α^2 + α + 1, α^2 + 1, 1]
assert map(digits, powers[0..6]) == ['100', '010', '001', '110', '011', '111', '101']
assert map(int, powers[0..6]) == [1, 2, 4, 3, 6, 7, 5]
assert map(order, powers[0..6]) == [1, 7, 7, 7, 7, 7, 7]

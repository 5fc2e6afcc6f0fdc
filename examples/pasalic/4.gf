# Fields and subfields
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 4.

# (a) Subtraction of integers is not associative.
print("(1 - 1) - 1 =", (1 - 1) - 1, " 1 - (1 - 1) =", 1 - (1 - 1))
assert (1 - 1) - 1 == -1 and 1 - (1 - 1) == 1

# (b) A space of 125 vectors has q^n = 125.
shapes = [[q, n] for q in 2..125 for n in 1..7 if is_prime_power(q) and q^n == 125]
table(shapes, ["q", "dimension"])
assert shapes == [[5, 3], [125, 1]]

# (c) The smallest field that contains GF(27) and GF(81).
m = lcm(GF(27).m, GF(81).m)
print("GF(3^" + str(m) + ") has", 3^m, "elements")
assert m == 12 and 3^m == 531441
assert intersection([K.q for K in subfields(GF(3^m))], [27, 81]) == [27, 81]

# (d) GF(4^6) is GF(2^12), with a subfield for each divisor of 12.
print(subfields(GF(4^6)))
assert [K.m for K in subfields(GF(4^6))] == [1, 2, 3, 4, 6, 12]

# The number of ternary cyclic codes of length 80
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 14.

# The factors of x^80 - 1 are the minimal polynomials of the nonzero elements of GF(81).
# There are 2 in GF(3), 6 more in GF(9) and 72 others, in classes of 1, 2 and 4.
use GF(3)
degrees = tally(sorted(map(len, cosets(3, 80))))
table(degrees, ["degree", "factors"])
assert degrees == [[1, 2], [2, 3], [4, (81 - 9) / 4]]

# Factoring confirms it.
assert tally(map(deg, factors(x^80 - 1))) == degrees
assert factors(x^80 - 1)[0..1] == [x - 2, x - 1]

print("cyclic codes:", count_cyclic(80))
assert len(cosets(3, 80)) == 23 and count_cyclic(80) == 2^23 and count_cyclic(80) == 8388608

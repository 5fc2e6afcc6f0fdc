# The binary BCH codes of length 31
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 22.

# (a) The conjugacy classes, by exponents.
classes = cosets(2, 31)
table([[c] for c in classes], ["class"])
assert classes == [[0], [1, 2, 4, 8, 16], [3, 6, 12, 24, 17], [5, 10, 20, 9, 18],
                   [7, 14, 28, 25, 19], [11, 22, 13, 26, 21], [15, 30, 29, 27, 23]]

# 31 is prime, so every element outside GF(2) is primitive. That fails for GF(2^11).
assert all([is_primitive(e) for e in GF(32) if int(e) > 1])
print("2^11 - 1 =", factor(2^11 - 1))
assert factors(2^11 - 1) == [23, 89]

# (b), (c) Row t adds the class of 2t - 1, if that is new.
codes = [bch(31, t=t) for t in 1..8]
new_class = t -> flatten([c for c in classes if c[0] == 2t - 1])
T = table([[t, new_class(t), C.n - C.k, bch_bound(C) - 1, bch_bound(C), C.d] for t, C in zip(1..8, codes)],
          ["t", "class", "checks", "consecutive", "bound", "d"])
T
assert T.checks == [5, 10, 15, 20, 20, 25, 25, 30]
assert T.consecutive == [2, 4, 6, 10, 10, 14, 14, 30]
assert T.bound == [3, 5, 7, 11, 11, 15, 15, 31] and T.d == T.bound

earlier_row = t -> [(c[0] + 1) / 2 for c in classes if 2t - 1 in c][0]
print("Misprint: the classes of rows 5 and 7 are said to be in rows 3 and 4, but are in rows", earlier_row(5), "and", earlier_row(7))
assert [earlier_row(5), earlier_row(7)] == [3, 6]

# For t = 1, 2, 3 the Hamming bound rules out correcting one more error.
table([[t, ball(31, t + 1), 2^(5t)] for t in 1..3], ["t", "ball of radius t + 1", "syndromes"])
assert all([ball(31, t + 1) > 2^(5t) for t in 1..3])

# Perfect codes
# After Imperial College London, E4.07 Coding Theory examination (2007), question 2.

# Hamming codes are 1-perfect: the balls of radius 1 fill the space.
codes = [hamming(k) for k in 2..6]
table([[C.n, C.k, ball(C.n, 1), is_perfect(C)] for C in codes], ["n", "rank", "N_1", "perfect"])
assert all([C.d == 3 and C.size * ball(C.n, 1) == 2^C.n and covering_radius(C) == 1 for C in codes])

# A code of length 8 that corrects one error has disjoint balls of 9 words.
print("at most", 2^8 div ball(8, 1), "codewords")
assert ball(8, 1) == 9 and bounds(8, 3).hamming == 28

# No ball of radius 1, 2 or 3 divides 256, so no code of length 8 is perfect.
table([[r, binomial(8, r), ball(8, r), 256 mod ball(8, r)] for r in 1..3], ["r", "added", "N_r", "256 mod N_r"])
assert [ball(8, r) for r in 1..3] == [9, 37, 93]
assert all([256 mod ball(8, r) != 0 for r in 1..3])

# BCH(4, 3) has length 15 and corrects 3 errors. A perfect code would need N_r a power of 2.
table([[r, ball(15, r), factor(ball(15, r))] for r in 3..5], ["r", "N_r", "factors"])
assert [ball(15, r) for r in 3..5] == [576, 1941, 4944]
print("Misprint: N_5 is printed as 4946 but is", ball(15, 4), "+", binomial(15, 5), "=", ball(15, 5))
assert all([factors(ball(15, r)) != [2] for r in 3..5]) and ball(15, 5) > 2^12

B = bch(15, t=3)
print("BCH(4, 3) has rank", B.k, "and distance", B.d, " perfect:", is_perfect(B))
assert B.k >= 3 and B.d >= 7 and not is_perfect(B)

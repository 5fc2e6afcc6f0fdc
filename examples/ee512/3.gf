# Any k consecutive positions can carry the message
# After EE512 Error Control Coding, "Solution for Assignment on Cyclic Codes" (2007), problem 3.

# Shifting every row of G right j times gives another generator matrix, which is
# triangular in the columns j, ..., j + k - 1. Here is j = 2 for the (7, 4) code.
C = cyclic(7, 1 + x + x^3)
shifted = matrix([shift(row, 2) for row in C.G])
shifted
assert code(shifted) == C

# The claim for every nonzero cyclic code up to length 15, and every window.
window = (C, j) -> matrix([shift(row, -j)[0..C.k - 1] for row in C.G])
codes = [C for n in 1..15 for C in cyclic_codes(n) if C.k > 0]
assert all([rank(window(C, j)) == C.k for C in codes for j in 0..C.n - 1])
print("Every window has rank k in all", len(codes), "codes.")

# Other sets of k positions can fail.
dependent = [S for S in combinations(0..6, 4) if rank(matrix([C.G.T[j] for j in S])) < 4]
print("Dependent sets of 4 columns in the (7, 4) code:", len(dependent), "such as", dependent[0])
assert len(dependent) == 7

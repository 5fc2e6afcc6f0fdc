# The possible dimensions of cyclic codes of length 15, 31 and 51
# After EE512 Error Control Coding, "Solution for Assignment on Cyclic Codes" (2007), problem 6.

# A dimension is a sum of sizes of cyclotomic cosets. The zero code is left out.
sizes = n -> map(len, cosets(2, n))
dimensions = n -> sorted(unique([sum(S) for S in subsets(sizes(n)) if len(S) > 0]))
table([[n, sizes(n), dimensions(n)] for n in [15, 31, 51]], ["n", "sizes of the cosets", "possible k"])

assert sizes(15) == [1, 4, 4, 2, 4]
assert sizes(31) == [1, 5, 5, 5, 5, 5, 5]
assert sorted(sizes(51)) == [1, 2, 8, 8, 8, 8, 8, 8]

assert dimensions(15) == 1..15
assert dimensions(31) == [1, 5, 6, 10, 11, 15, 16, 20, 21, 25, 26, 30, 31]
assert dimensions(51) == [1, 2, 3, 8, 9, 10, 11, 16, 17, 18, 19, 24, 25, 26, 27, 32, 33, 34, 35, 40, 41, 42, 43, 48, 49, 50, 51]

# Listing the codes themselves gives the same.
assert all([dimensions(n) == sorted(unique([C.k for C in cyclic_codes(n) if C.k > 0])) for n in [15, 31, 51]])

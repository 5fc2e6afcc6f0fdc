# An MDS code over GF(4)
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 29.

use GF(4, 1 + x + x^2, name="α")
G = [1 0 1 1
     0 1 α α^2]

# The code is MDS if every two columns of G are independent. Columns count from 1.
pairs = combinations(1..4, 2)
minors = [det(matrix([G.T[i - 1], G.T[j - 1]])) for i, j in pairs]
table(zip(pairs, minors), ["columns", "determinant"])
assert all([minor != 0 for minor in minors])

C = code(G)
print("n =", C.n, " k =", C.k, " d =", C.d)
assert C.d == 3 and C.d == C.n - C.k + 1 and is_mds(C)

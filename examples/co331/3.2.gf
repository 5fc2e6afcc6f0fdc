# Generator and parity-check matrices
# After C. Roopnarine, "CO 331 Coding Theory" course notes (2021), sections 3.2 and 3.3.

# 3.2.2 A (5, 3) code from three independent words.
G = [1 0 0 1 0
     0 1 0 1 1
     0 0 1 0 1]
C = code(G)
messages = map(word, tuples(GF(2), 3))
table([[m, m G] for m in messages], ["message", "codeword"])
assert rank(G) == 3
assert [m G for m in messages] == ['00000', '00101', '01011', '01110', '10010', '10111', '11001', '11100']
print("M =", C.size, " R =", C.rate, " d =", C.d, " e =", C.t)
assert [C.size, C.rate, C.d, C.t] == [8, 3/5, 2, 0]

# 3.2.4 Row operations do not make this code systematic: no row can start in column 2.
G1 = ['100011'; '101010'; '100110']
G2 = [G1[0]; G1[1] + G1[0]; G1[2]]
G3 = [G2[0]; G2[1]; G2[2] + G2[0]]
assert G2 == ['100011'; '001001'; '100110'] and G3 == ['100011'; '001001'; '000101']
explain rref(G1)
assert rref(G1) == G3 and pivots(G1) == [0, 2, 3]

# Moving the second bit to the fourth place gives an equivalent systematic code.
S = standard_form(code(G1))
S.G
assert S.permutation == [0, 2, 3, 1, 4, 5] and [S.n, S.k, S.d] == [6, 3, code(G1).d]

# 3.2.9 A nonzero word can be orthogonal to itself.
assert dot('11', '11') == 0

# 3.3.2 A (5, 2) code over Z_3.
use GF(3)
G = [2 0 2 1 0
     1 1 0 0 1]
C = code(G)
print(codewords(C))
assert sorted(codewords(C)) == sorted(['00000', '20210', '10120', '11001', '22002', '01211', '12212', '21121', '02122'])
print("n =", C.n, " k =", C.k, " M =", C.size, " d =", C.d, " e =", C.t)
assert [C.n, C.k, C.size, C.d, C.t] == [5, 2, 9, 3, 1]

# From G = [I | A] comes H = [-A^T | I].
rref(G)
assert rref(G) == [1 0 1 2 0; 0 1 2 1 1]
A = rref(G)[0..1, 2..4]
H = [-A.T | I(3)]
H
assert H == [2 1 1 0 0; 1 2 0 1 0; 0 2 0 0 1] and code(H) == dual(C) and dual(C).size == 27

# 3.3.5 The distance is the size of the smallest dependent set of columns of H.
dependent = size -> [S for S in combinations(1..5, size) if rank(matrix([H.T[j - 1] for j in S])) < size]
table([[size, dependent(size)] for size in 1..3], ["size", "dependent sets"])
assert dependent(1) == [] and dependent(2) == [] and [1, 3, 4] in dependent(3)
assert H.T[0] == 2H.T[2] + H.T[3]

# 3.3.6 For a binary code that gives simple tests, tried here on every 2 x 4 and 3 x 4 matrix up to column order.
use GF(2)
for checks in 2..3 {
    for columns in unique(map(sorted, tuples(map(word, tuples(GF(2), checks)), 4))) {
        d = code(H=matrix(columns).T).d
        nonzero = not (zeros(checks) in columns)
        distinct = nonzero and len(unique(columns)) == 4
        assert (d == 1) == (not nonzero) and (d == 2) == (nonzero and not distinct)
        assert (d == 3) == (distinct and any([u + v in columns for u, v in combinations(columns, 2)]))
    }
}

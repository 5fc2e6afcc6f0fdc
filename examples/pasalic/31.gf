# Which codes are cyclic, and the codes of length 5 over GF(31)
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 31.

# (a), (b) A cyclic code is linear and closed under shifts.
binary = code(words=['0000', '1010', '0101', '1110', '1101', '1011', '0111'])
ternary = code(words=['000', '011', '101', '110']) over GF(3)
weighted = code(H=[1 2 3 4 5]) over GF(7)
E = code(words=[w for w in map(word, tuples(GF(2), 5)) if weight(w) mod 2 == 0])
O = code(words=[w for w in map(word, tuples(GF(2), 5)) if weight(w) mod 2 == 1])

closed = C -> all([shift(c) in C for c in codewords(C)])
codes = [binary, ternary, weighted, E, O]
T = table([[name, is_linear(C), closed(C), is_cyclic(C)] for name, C in zip(["(i)", "(ii)", "(iii)", "(iv)", "(v)"], codes)],
          ["code", "linear", "closed", "cyclic"])
T
assert T.linear == [false, false, true, true, false] and T.cyclic == [false, false, false, true, false]

# The witnesses that the source gives.
assert not ('1010' + '0101' in binary)
assert not (2 * '011' in ternary) over GF(3)
assert '02100' in weighted and not ('21000' in weighted) over GF(7)
assert not ('00000' in O)

# (c)(i) 2 has order 5 mod 31, so its powers are the roots of x^5 - 1.
use GF(31)
print("roots of x^5 - 1:", roots(x^5 - 1))
assert x^5 - 1 == (x - 1)(x - 2)(x - 4)(x - 8)(x - 16)

# (ii) A code of dimension k takes 5 - k of the factors.
N = count_cyclic(5, by_dimension=true)
print("N_0, ..., N_5 =", N)
assert N == [binomial(5, k) for k in 0..5] and sum(N) == 32

# (iii) The code with the two least roots.
set(terms="ascending")
C = cyclic(5, (x - 1)(x - 2))
print("g(x) =", show(C.g, signed=true))
assert C.g == 2 - 3x + x^2
print("Misprint: h(x) is printed as", 15 + 6x + 3x^2 + x^3, "but is", C.h)
assert C.h == (x - 4)(x - 8)(x - 16) and C.h == 15 + 7x + 3x^2 + x^3

show(C.G, signed=true)
assert C.G == [2 -3 1 0 0; 0 2 -3 1 0; 0 0 2 -3 1]
H = circulant(word(reciprocal(C.h), 5), 2)
printed = [1 3 6 15 0; 0 1 3 6 15]
print("Misprint: the rows of H are printed as shifts of", printed[0], "but are shifts of", H[0])
assert H == [1 3 7 15 0; 0 1 3 7 15] and C.G * H.T == zeros(3, 2) and C.G * printed.T != zeros(3, 2)

print("d =", C.d)
assert C.d == 3

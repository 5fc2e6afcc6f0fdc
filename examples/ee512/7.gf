# A cyclic code over GF(4), its binary image, dual and subcodes
# After EE512 Error Control Coding, "Solution for Assignment on Cyclic Codes" (2007), problem 7.

use GF(4, name="α")
g(x) = x + α
C = cyclic(3, g)

# (a) List the code and its binary image, with 1 = 10, α = 01 and α^2 = 11.
C.G
assert C.G == [α 1 0; 0 α 1]

messages = [word(m) for m in tuples(GF(4, name="α"), 2)]
words = [encode(C, m) for m in messages]
table([[m, c, expand(c), weight(expand(c))] for m, c in zip(messages, words)], ["message", "codeword", "bits", "weight"])
assert words == [
    [0 0 0], [0 α 1], [0 α^2 α], [0 1 α^2], [α 1 0], [α α^2 1], [α α α], [α 0 α^2],
    [α^2 α 0], [α^2 0 1], [α^2 1 α], [α^2 α^2 α^2], [1 α^2 0], [1 1 1], [1 0 α], [1 α α^2]]
assert map(expand, words) == [
    '000000', '000110', '001101', '001011', '011000', '011110', '010101', '010011',
    '110100', '110010', '111001', '111111', '101100', '101010', '100001', '100111']
assert [weight(expand(c)) for c in words] == [0, 2, 3, 3, 2, 4, 3, 3, 3, 3, 4, 6, 3, 3, 2, 4]

bits = expand(encode(C, [1 α^2]))
print("Misprint: the bits for", [1 α^2], "are printed as", '010001', "of weight 2, but are", bits, "of weight", weight(bits))
c = encode(C, [α^2 0])
print("Misprint: the word for", [α^2 0], "is printed as", [1 1 0], "with bits", '101000', "but is", c, "with bits", expand(c))
assert not ([1 1 0] in C)

# (b) The check polynomial and the dual.
print("x^3 + 1 =", factor(x^3 + 1))
assert factors(x^3 + 1) == [x + 1, x + α, x + α^2]
print("h(x) =", C.h)
assert C.h == x^2 + α x + α^2
print("generator of the dual:", show(dual(C).g, terms="ascending"))
assert dual(C).g == α^-2 reciprocal(C.h) and dual(C).g == α + α^2 x + x^2

# (c) The cyclic subcodes, other than C and the zero code, have multiples of g as generators.
generators = [D.g for D in cyclic_codes(3) if is_subcode(D, C) and D != C and D.k > 0]
print("generators of the subcodes:", generators)
assert generators == [(x + α)(x + α^2), (x + 1)(x + α)]
assert generators == [x^2 + x + 1, x^2 + α^2 x + α]

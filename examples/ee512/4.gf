# The words of a (7, 4) code, and what annihilates its generator
# After EE512 Error Control Coding, "Solution for Assignment on Cyclic Codes" (2007), problem 4.

set(terms="ascending")
g(x) = 1 + x + x^3
C = cyclic(7, g)

# (a) List the code. The printed G lacks its third row.
C.G
assert C.G == ['1101000'; '0110100'; '0011010'; '0001101']

messages = [word(m) for m in tuples(GF(2), 4)]
table([[m, m C.G] for m in messages], ["message", "codeword"])
assert [m C.G for m in messages] == [
    '0000000', '0001101', '0011010', '0010111', '0110100', '0111001', '0101110', '0100011',
    '1101000', '1100101', '1110010', '1111111', '1011100', '1010001', '1000110', '1001011']

for m, printed in [['0111', '0111001'], ['1000', '1100101']] {
    print("Misprint: message", m, "is printed with", printed, "but encodes to", encode(C, m))
    assert encode(C, m) != printed
}

# (b) Find every f with f(x)g(x) = 0 modulo x^7 + 1. They are the multiples of h.
h = (x^7 + 1) / g
print("h(x) =", h)
assert deg(h) == 4

solutions = [f for f in map(poly, tuples(GF(2), 7)) if (f(x)g(x) mod x^7 + 1) == 0]
table([[f, f / h] for f in solutions], ["f(x)", "f(x)/h(x)"])
assert sorted(solutions) == sorted([poly(u) * h for u in tuples(GF(2), 3)])

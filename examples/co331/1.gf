# Block codes, distance and decoding strategies
# After C. Roopnarine, "CO 331 Coding Theory" course notes (2021), chapter 1.

# 1.1.1 Repetition codes: how many errors each detects and corrects.
T = table([[C.n, C.d - 1, C.t, C.rate] for C in map(repetition, [1, 2, 3, 5])], ["n", "detects", "corrects", "rate"])
T
assert T.detects == [0, 1, 2, 4] and T.corrects == [0, 0, 1, 2] and T.rate == [1, 1/2, 1/3, 1/5]

# 1.2.7 A received word can be equally near two codewords.
C = code(words=['00000', '11100', '00111', '10101'])
r = '11001'
table([[c, distance(r, c)] for c in codewords(C)], ["c", "d(r, c)"])
assert C.n == 5 and C.size == 4
assert [c for c in codewords(C) if distance(r, c) == 2] == ['11100', '10101']
print(decode(C, r).reason)
assert not decode(C, r).ok

# 1.2.12 The Hamming distance. The notes count positions from 1 in chapters 1 to 4.
differing = (u, v) -> [i + 1 for i in support(u - v)]
print("d =", distance('10111', '01010'), "in positions", differing('10111', '01010'))
assert distance('10111', '01010') == 4 and differing('10111', '01010') == [1, 2, 3, 5]

# 1.2.16 The rate and distance of the code above.
print("R =", C.rate, " d =", C.d)
assert C.rate == 2/5 and C.d == 2 and differing('00111', '10101') == [1, 4]

# 1.4.2 The nearest codeword need not be the most probable one.
C = code(words=['000', '111'])
priors, p, r = [[0.1, 0.9], 1/4, '100']
chances = [p^distance(r, c) (1 - p)^(3 - distance(r, c)) prior for c, prior in zip(codewords(C), priors)]
table(zip(codewords(C), chances), ["c", "P(r | c) P(c)"])
assert chances == [0.0140625, 0.0421875]
print("nearest:", decode(C, r).codeword, " most probable:", decode(C, r, priors=priors, p=p).codeword)
assert decode(C, r).codeword == '000' and decode(C, r, priors=priors, p=p).codeword == '111'

# 1.5.2 Repeating m times corrects (m - 1)/2 errors, rounded down.
C = code(words=['0000', '1111'])
print("{0000, 1111} corrects", C.t, "and detects", C.d - 1)
assert C.t == 1 and C.d - 1 == 3 and not decode(C, '0011').ok
assert [repetition(m).t for m in 1..8] == [floor((m - 1) / 2) for m in 1..8]

# The binary Golay codes
# After C. Roopnarine, "CO 331 Coding Theory" course notes (2021), chapter 4.

set(group=4)

# 4.1.1 C23 has G = [I | B^], where B^ is a row of ones above the left shifts of one word.
Bhat = matrix([ones(11)] + [shift('11011100010', -i) for i in 0..10])
C23 = code([I(12) | Bhat])
assert C23 == golay(23) and [C23.n, C23.k, C23.d] == [23, 12, 7]

# 4.1.2 It is perfect.
print("ball of radius 3:", [binomial(23, i) for i in 0..3], "adds up to", ball(23, 3))
assert ball(23, 3) == 1 + 23 + 253 + 1771 and 2^12 * ball(23, 3) == 2^23 and is_perfect(C23)

# 4.2.1 C24 puts the column (0, 1, ..., 1) in front of B^.
B = [matrix('0111 1111 1111').T | Bhat]
B
G = [I(12) | B]
C24 = code(G)
assert B == B.T and G * G.T == zeros(12, 12) and code([B | I(12)]) == C24 and is_self_dual(C24)
assert C24 == golay(24) and [C24.n, C24.k, C24.d] == [24, 12, 8]

# 4.2.3 Two decodings. In the first the syndrome is light, and is the error itself.
r = '1000 1000 0000 1001 0001 1101'
explain decode(golay(24), r, method="golay").codeword
assert G * r == '0100 1000 0000'
assert decode(golay(24), r, method="golay").codeword == '1100 0000 0000 1001 0001 1101'

# In the second it is near row 4 of B.
r = '1000 0010 0000 1000 1101 0010'
explain decode(golay(24), r, method="golay").codeword
assert G * r == '1011 1110 1011' and [i + 1 for i in support(G * r - B[4 - 1])] == [6, 7]
assert decode(golay(24), r, method="golay").error == '0000 0110 0000 0001 0000 0000'
assert decode(golay(24), r, method="golay").codeword == '1000 0100 0000 1001 1101 0010'
print("Misprint: the loops of Algorithm 3 are printed as i = 0 to 24, but run over the", len(B), "rows of B")

# The chance that a message arrives intact: uncoded, with C24, with each bit sent three times,
# and with the (15, 11) Hamming code.
chances = p -> [reliability(12, p), reliability(C24, p), reliability(repetition(3), p)^12, reliability(hamming(4), p)]
rounded = p -> [round(chance, 6) for chance in chances(p)]
table([[p] + rounded(p) for p in [0.1, 0.01, 0.001]], ["p", "uncoded", "C24", "triplication", "Hamming"])
assert rounded(0.1) == [0.28243, 0.785738, 0.711206, 0.549043] and round(chances(0.1)[2], 5) == 0.71121
assert rounded(0.01) == [0.886385, 0.999909, 0.99643, 0.99037]
assert rounded(0.001) == [0.988066, 1, 0.999964, 0.999896]
print("rates:", [1, C24.rate, repetition(3).rate, hamming(4).rate])
assert [C24.rate, repetition(3).rate, hamming(4).rate] == [1/2, 1/3, 11/15]

# Burst errors, error trapping and interleaving
# After C. Roopnarine, "CO 331 Coding Theory" course notes (2021), sections 5.6 to 5.9.

# 5.6.2 A cyclic burst may wrap round the end.
print("burst length:", burst_length('011000001'))
assert burst_length('011000001') == 4

# 5.6.5 A (15, 9) code in which the bursts of length at most 3 have distinct syndromes.
g(x) = 1 + x + x^2 + x^3 + x^6
C = cyclic(15, g)
s = e -> word(e mod g, 6)
shapes = [x^0, 1 + x, 1 + x + x^2, 1 + x^2]
table([[i] + [s(x^i * b) for b in shapes] for i in 0..14], ["i", "x^i", "x^i (1 + x)", "x^i (1 + x + x^2)", "x^i (1 + x^2)"])
assert [s(x^i) for i in 0..14] == [
    '100000', '010000', '001000', '000100', '000010', '000001', '111100', '011110',
    '001111', '111011', '100001', '101100', '010110', '001011', '111001']
assert [[s(x^i * b) for i in [0, 1, 14]] for b in shapes[1..3]] == [
    ['110000', '011000', '011001'], ['111000', '011100', '001001'], ['101000', '010100', '101001']]

# Each syndrome is the last one shifted, plus g where that overflows.
overflowing = [i for i in 1..14 if s(x^(i - 1))[5] == 1]
assert overflowing == [6, 9, 10, 11, 14]
assert [word(x * poly(s(x^(i - 1))), 7) for i in overflowing] == ['0000001', '0001111', '0111011', '0100001', '0001011']

distinct = unique([zeros(6)] + [s(x^i * b) for i in 0..14 for b in shapes])
print(len(distinct), "of the", 2^6, "syndromes are used.  Bursts corrected:", burst_capability(C), " d =", C.d)
assert len(distinct) == 61 and burst_capability(C) == 3 and C.d <= 5

# 5.6.6 A (15, 7) code corrects bursts of length 4.
D = cyclic(15, 1 + x^4 + x^6 + x^7 + x^8)
print("k =", D.k, " bursts corrected:", burst_capability(D), " d =", D.d)
assert D.k == 7 and burst_capability(D) == 4 and D.d <= 5

# 5.6.8 No code corrects bursts longer than (n - k)/2, since the two halves of g have one syndrome.
# Here, every cyclic code up to length 21.
for E in [E for n in 2..21 for E in cyclic_codes(n) if 0 < E.k and E.k < n] {
    t = (E.n - E.k) div 2 + 1
    low = word(E.g mod x^t, E.n)
    high = word(E.g, E.n) - low
    assert burst_length(low) <= t and burst_length(high) <= t and syndrome(E, low) == syndrome(E, high)
}

print("Misprint: section 5.7 gives g the degree k =", C.k, "but it has degree n - k =", deg(g))

# 5.8.1 Error trapping shifts the syndrome until it is a short burst.
r = '1110 1110 1100 000'
explain decode(C, r, method="burst").codeword
assert [s(x^i * poly(r)) for i in 0..9] == [
    '110011', '100101', '101110', '010111', '110111', '100111', '101111', '101011', '101001', '101000']
result = decode(C, r, method="burst")
assert result.error == '000000 101000 000' and result.error == shift('101000 000000000', 6)
assert result.codeword == '1110 1100 0100 000' and divides(g, poly(result.codeword))

# 5.9.1 Interleaving to depth 2 doubles the length of the bursts, and has the generator g(x^2).
E = interleave(C, 2)
print("n =", E.n, " k =", E.k, " bursts corrected:", burst_capability(E))
assert E == cyclic(30, g(x^2)) and burst_capability(E) == 6

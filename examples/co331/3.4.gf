# Hamming codes, perfect codes and single-error decoding
# After C. Roopnarine, "CO 331 Coding Theory" course notes (2021), sections 3.4 and 3.5.

# 3.4.1 The Hamming code of order 3.
C = code(H=[1 0 0 1 1 0 1
            0 1 0 1 0 1 1
            0 0 1 0 1 1 1])
print([C.n, C.k, C.d])
assert [C.n, C.k, C.d] == [7, 4, 3] and is_perfect(C)

# 3.4.4 The whole space is perfect, and so is a binary repetition code of odd length.
assert is_perfect(code(I(4))) over GF(3)
print("perfect repetition codes:", [n for n in 2..12 if is_perfect(repetition(n))])
assert all([is_perfect(repetition(n)) == (n mod 2 == 1) for n in 2..12])

# 3.4.5 With an even distance, some word is further than e from the code. Here, for all cyclic codes up to length 12.
assert all([covering_radius(C) > C.t for n in 2..12 for C in cyclic_codes(n) if C.k > 0 and C.d mod 2 == 0])

# 3.4.6 The ternary Golay code is perfect.
use GF(3)
A = ['11111'; '01221'; '10122'; '21012'; '22101'; '12210']
C = code([I(6) | A])
print([C.n, C.k, C.d], " ball:", ball(11, 2))
assert [C.n, C.k, C.d] == [11, 6, 5] and 3^6 * ball(11, 2) == 3^11 and is_perfect(C)

# 3.4.8 The Hamming code of order 3 over GF(3).
C = hamming(3)
C.H
assert [C.n, C.k, C.d] == [13, 10, 3] and is_perfect(C)

# 3.4.11 The error vector is r - c.
print("e =", '122102' - '120212')
assert '122102' - '120212' == '002220'

# 3.5.3 A single error has its column of H as its syndrome.
use GF(2)
H = [1 0 1 0 1 0 1
     0 1 1 0 0 1 1
     0 0 0 1 1 1 1]
r = '0111110'
print("s =", H * r, "is column", position(H.T, H * r) + 1)
assert H * r == '011' and H.T[6 - 1] == '011'
result = decode(code(H=H), r, method="syndrome")
print("e =", result.error, " c =", result.codeword)
assert result.error == '0000010' and result.codeword == '0111100' and H * result.codeword == '000'

# Cosets and syndrome decoding
# After C. Roopnarine, "CO 331 Coding Theory" course notes (2021), sections 3.6 and 3.7.

# 3.6.2 The cosets of a (5, 2) code.
G = [1 0 1 1 1
     0 1 1 1 0]
C = code(G)
assert C.d == 3
coset = w -> [w + c for c in [zeros(5), G[0], G[1], G[0] + G[1]]]
chosen = ['00000', '10000', '01000', '00100', '00010', '00001', '00011', '11100']
table([[w, coset(w)] for w in chosen], ["w", "C + w"])
assert map(coset, chosen) == [
    ['00000', '10111', '01110', '11001'], ['10000', '00111', '11110', '01001'],
    ['01000', '11111', '00110', '10001'], ['00100', '10011', '01010', '11101'],
    ['00010', '10101', '01100', '11011'], ['00001', '10110', '01111', '11000'],
    ['00011', '10100', '01101', '11010'], ['11100', '01011', '10010', '00101']]
assert len(standard_array(C)) == 2^(5 - 2)
print("Misprint, here and in Table 3.1: the third word of C + 01000 is printed as", '00000', "but is", coset('01000')[2])

# 3.7.2 Each coset has one syndrome, and a lightest word as its leader.
H = [1 1 1 0 0
     1 1 0 1 0
     1 0 0 0 1]
assert code(H=H) == C
leaders = ['00000', '10000', '01000', '00100', '00010', '00001', '00011', '10010']
table([[l, H * l] for l in leaders], ["leader", "syndrome"])
assert [H * l for l in leaders] == ['000', '111', '110', '100', '010', '001', '011', '101']
assert all([weight(l) == min(map(weight, coset(l))) for l in leaders])

# The last two cosets each have a second leader.
syndrome_table(code(H=H))

r = '10111'
print("s =", H * r, " c =", decode(C, r, method="syndrome").codeword)
assert H * r == '000' and decode(C, r, method="syndrome").codeword == '10111'

# Correcting erasures with the Hamming code
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 26.

H = [1 0 0 1 0 1 1
     0 1 0 1 1 1 0
     0 0 1 0 1 1 1]
C = code(H=H)

# (a) Three columns that add up to zero give a codeword of weight 3.
light = [c for c in codewords(C) if weight(c) == 3]
print(light)
assert '1000110' in light

# (b) Two erasures. The checks are linear equations in the unknown bits.
explain decode(C, '100?01?').codeword
assert decode(C, '100?01?').codeword == '1001011'

# (c) Three erasures. The printed word lacks its final 0.
explain decode(C, '100???0').codeword
assert decode(C, '100???0').codeword == '1000110'

# (d) Erasures can be filled when their columns are independent. Any two are, but only some
# sets of three. The source counts columns from 1.
independent = columns -> rank(matrix([H.T[j - 1] for j in columns])) == len(columns)
print("columns 4, 5, 6:", independent([4, 5, 6]), " columns 1, 2, 4:", independent([1, 2, 4]))
assert C.d == 3 and all(map(independent, combinations(1..7, 2)))
assert independent([4, 5, 6]) and not independent([1, 2, 4])
assert not decode(C, '??0?000').ok

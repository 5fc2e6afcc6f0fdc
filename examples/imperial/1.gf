# Extending and puncturing a code
# After Imperial College London, E4.07 Coding Theory examination (2007), question 1.

# Here two codes count as equivalent if their length, rank (dimension) and distance agree.
parameters = C -> [C.n, C.k, C.d]
C = code(H=[1 1 0 1 0 0
            1 0 1 0 1 0
            0 1 1 0 0 1])
H3 = [1 0 1 1 1 0 0
      1 1 0 1 0 1 0
      1 1 1 0 0 0 1]
Ham = code(H=H3)
print("triple check code:", parameters(C), " Ham(3):", parameters(Ham))

# (a) Add an overall parity bit to the triple check code.
C' = extend(C)
H' = C'.H
H'
assert H' == [1 1 0 1 0 0 0
              1 0 1 0 1 0 0
              0 1 1 0 0 1 0
              1 1 1 1 1 1 1]

# Its columns are distinct and nonzero, so it corrects single errors.
assert len(unique(H'.T)) == 7 and all([weight(column) > 0 for column in H'.T])
print("rank of H':", rank(H'), " C':", parameters(C'), " equivalent to Ham(3):", parameters(C') == parameters(Ham))
assert rank(H') == 4 and C'.n == 7 and C'.k == 3 and Ham.k == 4

# (b) Delete the last entry of every word of Ham(3). H3 loses its last row and column.
C'' = puncture(Ham, 6)
H'' = H3[0..1, 0..5]
H''
assert H'' == [1 0 1 1 1 0; 1 1 0 1 0 1] and code(H=H'') == C''

# Its second and last columns are equal, so an error there cannot be located.
assert H''.T[1] == H''.T[5]
print("rank of H'':", rank(H''), " C'':", parameters(C''), " equivalent to C:", parameters(C'') == parameters(C))
assert rank(H'') == 2 and parameters(C'') == [6, 4, 2] and parameters(C'') != parameters(C)

# A (15, 13) code over GF(16)
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 24.

use GF(16, x^4 + x + 1, name="α")
H = matrix([ones(15), [α^j for j in 0..14]])
H
C = code(H=H)
assert C.k == 13

# (a) The syndrome of the all-ones word.
print("syndrome of all ones:", H * ones(15))
assert H * ones(15) == [1 0]

# (b) A single error e at position i has the syndrome (e, e α^i).
s0, s1 = [α^8, α^4]
print("s1/s0 =", s1 / s0, " so the error is", s0, "at position", log(s1 / s0))
assert s1 / s0 == α^11
assert H * word(α^8 x^11, 15) == [α^8 α^4]
assert decode(rs(15, 13, first=0), syndromes=[s0, s1]).error == word(α^8 x^11, 15)

# (c) Decoding fails when exactly one component is zero.
failing = [s for s in tuples(elements(), 2) if not decode(rs(15, 13, first=0), syndromes=s).ok]
print(len(failing), "syndromes cannot be decoded")
assert len(failing) == 30 and all([weight(s) == 1 for s in failing])

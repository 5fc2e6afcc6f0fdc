# Repairing a lost symbol of a Tamo-Barg code from its two neighbours
#
# A Reed-Solomon code of dimension 4 reads four symbols to restore one. This
# code reads two. Its points are the cosets of the cube roots of 1 in GF(13),
# and x^3 is constant on each. So there, any sum of 1, x, x^3 and x^4 is a line.

use GF(13)
points = [1 3 9 2 6 5 4 12 10]
C = code(matrix([[p^j for p in points] for j in [0, 1, 3, 4]]))
print("n, k, d:", [C.n, C.k, C.d])

# No code of locality r has a greater distance than n - k - ceil(k/r) + 2.
assert C.d == C.n - C.k - C.k div 2 + 2
assert weights(C)[5] == 216 and weights(dual(C))[3] == 36

stored = encode(C, [1 1 1 1])
print("stored: ", stored)
assert stored == [4 8 7 1 11 2 0 0 0]

fn neighbours(i) { return [j for j in 0..8 if j div 3 == i div 3 and j != i] }

fn repair(w, i) {
    near = neighbours(i)
    line = interpolate([points[j] for j in near], [w[j] for j in near])
    return line(points[i])
}

print("symbol 4 is lost; symbols", neighbours(4), "give", repair(stored, 4))
assert all([repair(row, i) == row[i] for row in C.G for i in 0..8])

# When a whole group is lost, and one more, the code as a whole restores them.
assert decode(C, stored, erasures=[3, 4, 5, 8]).codeword == stored
print("any", C.d - 1, "lost symbols can be restored from the rest")

# Support splitting finds the permutation between two codes

import "splitting"
seed(1)
C = code(random_matrix(15, 30))
secret = shuffled(0..29)
D = code(C.G * permutation(secret))

# The hull is the code's meet with its dual. It is nearly always tiny, so its weights are
# cheap to count, and they label a position in a way that no permutation hides.
print("the hull has dimension", hull(C).k)
labels = [signature(C, [i]) for i in 0..29]
print("the 30 positions have", len(unique(labels)), "labels")
assert signature(D, [secret[0]]) == labels[0]

# Deleting a matched position as well breaks the ties.
found = support_splitting(C, D)
print(found)
assert found == secret

# So McEliece's permutation hides nothing from one who guesses the Goppa code.

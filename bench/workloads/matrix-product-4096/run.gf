# The product of two random binary matrices, and its weight. The peer draws the same ones.
seed(1)
A = random_matrix(int(args[1]))
B = random_matrix(int(args[1]))
print(time(A * B), weight(A * B))

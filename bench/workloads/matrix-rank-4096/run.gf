# The rank of a random binary matrix. The peer draws the same one.
seed(1)
M = random_matrix(int(args[1]))
print(time(rank(M)), rank(M))

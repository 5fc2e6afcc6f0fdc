# The rank of a random matrix over GF(256). The peer draws the same one.
seed(1)
M = random_matrix(int(args[1])) over GF(256)
print(time(rank(M)), rank(M))

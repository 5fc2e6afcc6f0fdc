# Reducing a matrix of 32 MB must peak below four times that.
seed(1)
M = random_matrix(int(args[1]))
print(time(rref(M)), M.rows)

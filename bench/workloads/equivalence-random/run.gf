n = int(args[1])
C = code(random_matrix(n/2, n))
D = code(C.G * permutation(shuffled(0..n - 1)))
print(time(is_equivalent(C, D)), is_equivalent(C, D))

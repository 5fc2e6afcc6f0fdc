import "../race.gf"

fn two_matrices() { return [random_matrix(size, size), random_matrix(size, size)] }
matrix_product = operation(v -> v[0] * v[1], input=two_matrices)

fn deficient() { return [random_matrix(size, size - 3) * random_matrix(size - 3, size)] }
matrix_rank = operation(v -> rank(v[0]), input=deficient)

fn invertible() {
    M = random_matrix(size, size)
    while rank(M) < size { M = random_matrix(size, size) }
    return [M]
}
matrix_inverse = operation(v -> v[0]^-1, input=invertible)
matrix_det = operation(v -> det(v[0]), input=invertible)
matrix_charpoly = operation(v -> charpoly(v[0]), input=invertible)

fn system() { return invertible() + [random_word(size)] }
matrix_solve = operation(v -> solve(v[0], v[1]), input=system)

fn wide() { return [random_matrix(size div 2, size)] }
matrix_rref = operation(v -> rref(v[0]), input=wide)

matrix_power = operation(v -> v[0]^1000003, input=invertible)

# Loops on many small matrices.
count = 1 + 10000 div (size * (1 + size div 3))
many_matrix_product = many(count, two_matrices, vs -> [A * B for A, B in vs])
many_matrix_rank = many(count, () -> [random_matrix(size, size)], vs -> [rank(v[0]) for v in vs])
many_matrix_det = many(count, invertible, vs -> [det(v[0]) for v in vs])
many_matrix_inverse = many(count, invertible, vs -> [v[0]^-1 for v in vs])
many_matrix_solve = many(count, system, vs -> [solve(A, b) for A, b in vs])
many_matrix_charpoly = many(count, invertible, vs -> [charpoly(v[0]) for v in vs])

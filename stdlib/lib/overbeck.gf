# Overbeck's attack on Gabidulin codes over GF(p^m), for teaching.
#
#   frobenius_sum(G, i)                 the rows of G and of its first i Frobenius images
#   overbeck(G)                         the code of G as a Gabidulin code, which can be decoded

# Raises every entry to the power p^i. The map has order m, so i may be negative.
fn frobenius(G, i) {
    power = G.field.p^(i mod G.field.m)
    return matrix([[entry^power for entry in row] for row in G])
}

fn frobenius_sum(G, i) { return matrix([[frobenius(G, j)] for j in 0..i]) }

# Each image adds one dimension, so after n - k - 1 of them a single check is left.
# It is orthogonal to the first n - 1 images of the points, which fixes them.
fn overbeck(G) {
    n, k = [G.cols, rank(G)]
    check = nullspace(frobenius_sum(G, n - k - 1))
    _expect(check.rows == 1)
    points = nullspace(frobenius_sum(frobenius(check, 2 - n), n - 2))
    _expect(points.rows == 1)
    C = gabidulin(points[0], k)
    _expect(C == code(G))
    return C
}

fn _expect(holds) {
    if not holds { error("this is not a Gabidulin code") }
}

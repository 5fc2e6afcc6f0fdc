import "../race.gf"

# G = [I | A] has full rank. Making the code is timed on both sides.
fn generator(n, k) { return [matrix([[I(k), random_matrix(k, n - k)]])] }
fn half_rate() { return generator(size, size div 2) }

code_weights = operation(v -> weights(code(v[0])), input=half_rate)
code_distance = operation(v -> code(v[0]).d, input=half_rate)

# The size is the number of checks, in a code twice as long. Which leader comes first is a convention, so the answer counts them by weight.
fn leader_weights(table) {
    counts = [0] * (size + 1)
    for leader in table.leader { counts[weight(leader)] += 1 }
    return counts
}
fn with_checks() { return generator(2 * size, size) }
coset_leaders = operation(v -> syndrome_table(code(v[0])), input=with_checks, answer=leader_weights)
code_covering_radius = operation(v -> covering_radius(code(v[0])), input=with_checks)

# The size is the length.
fn upper_bounds(v) {
    found = bounds(size, size div 10)
    return [found.hamming, found.elias]
}
size_bounds = operation(upper_bounds)

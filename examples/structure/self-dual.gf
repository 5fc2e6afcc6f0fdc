# The binary self-dual codes of length 16, up to equivalence.
#
# Two self-dual codes are neighbours if they share a subcode of half their words, and any two are
# joined by a chain of neighbours. So a walk from neighbour to neighbour meets every class.
# The mass formula says when it has: a class has n!/|Aut C| codes, and there are
# (2 + 1)(4 + 1)...(2^(n/2 - 1) + 1) in all.
n = 16
total = product([2^i + 1 for i in 1..n/2 - 1])

# The words of C that are orthogonal to an even word v, together with v.
fn neighbour(C) {
    v = random_word(n - 1)
    V = extend(code([v]))
    return intersect(C, dual(V)) + V
}

classes = []
counted = 0
C = code(kron(I(n/2), ['11']))
while counted < total {
    form = canonical(C)
    if not (form in classes) {
        assert is_self_dual(form)
        classes = classes + [form]
        counted = counted + product(1..n) / automorphisms(form).order
    }
    # A rare class is a likelier neighbour of a known class than of a random code.
    C = neighbour(choice(classes))
}
assert counted == total and len(classes) == 7

print("There are", total, "self-dual codes of length", n, "in", len(classes), "classes.")
for row in sorted([[weights(C)[2], weights(C)[4], automorphisms(C).order] for C in classes]) {
    print("A_2 =", row[0], " A_4 =", row[1], " automorphisms:", row[2])
}

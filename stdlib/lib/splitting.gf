# Sendrier's support splitting, for teaching. The built-in equivalence takes any codes.
#
#   signature(C, positions)
#   support_splitting(C, D)             for each position of C, its place in D

# What deleting these positions does to the hull. Permuting the others does not change it.
fn signature(C, positions) {
    return str([weights(hull(puncture(C, positions))), weights(hull(shorten(C, positions)))])
}

fn support_splitting(C, D) {
    assert C.n == D.n and C.k == D.k, "the codes differ in size"
    ours, theirs = [[signature(E, [i]) for i in 0..E.n - 1] for E in [C, D]]
    places = _split(C, D, ours, theirs, [])
    if len(places) == 0 { error("no permutation takes one code to the other") }
    return places
}

# Matches a position with the rarest label, and refines. Where that label is shared, each match is tried.
fn _split(C, D, ours, theirs, matched) {
    if sorted(ours) != sorted(theirs) { return [] }
    if len(unique(ours)) == C.n {
        places = [position(theirs, label) for label in ours]
        return places if code(C.G * permutation(places)) == D else []
    }
    known = min([i for i in 0..C.n - 1 if i not in matched], key=i -> len([label for label in ours if label == ours[i]]))
    refined = _refine(C, ours, known)
    for image in [i for i in 0..C.n - 1 if theirs[i] == ours[known]] {
        places = _split(C, D, refined, _refine(D, theirs, image), matched + [known])
        if len(places) > 0 { return places }
    }
    return []
}

# Ties are broken by deleting a matched position together with each of the others.
fn _refine(C, labels, known) {
    return [labels[i] + ("matched" if i == known else signature(C, [known, i])) for i in 0..C.n - 1]
}

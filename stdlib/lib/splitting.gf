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
    used = []
    while true {
        assert sorted(ours) == sorted(theirs), "no permutation takes one code to the other"
        matched = [i for i in 0..C.n - 1 if len([label for label in ours if label == ours[i]]) == 1]
        if len(matched) == C.n { break }
        fresh = [i for i in matched if i not in used]
        assert len(fresh) > 0, "the signatures cannot split the positions, as happens when a code has automorphisms"
        used = used + [fresh[0]]
        theirs = _refine(D, theirs, position(theirs, ours[fresh[0]]))
        ours = _refine(C, ours, fresh[0])
    }
    places = [position(theirs, label) for label in ours]
    assert code(C.G * permutation(places)) == D, "no permutation takes one code to the other"
    return places
}

# Ties are broken by deleting a position that is already matched, with each of the others.
fn _refine(C, labels, known) {
    return [labels[i] + ("" if i == known else signature(C, [known, i])) for i in 0..C.n - 1]
}

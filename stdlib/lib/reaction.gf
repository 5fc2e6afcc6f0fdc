# The reaction attack of Guo, Johansson and Stankovski on a key from mdpc, for teaching.
#
#   counts = failure_counts(public, fails, pairs, trials)    fails(c) says whether c did not decode
#   distances = unusual_distances(counts, how_many)
#   key_from_distances(public, distances)
#   distances_in(positions, r)

fn _apart(i, j, r) { return min((i - j) mod r, (j - i) mod r) }

# The cyclic distances between the positions of a block of length r.
fn distances_in(positions, r) {
    return sorted(unique([_apart(pair[0], pair[1], r) for pair in combinations(positions, 2)]))
}

# For each distance from 1 to r/2, how often an error made of pairs at that distance fails.
# The error alone is a ciphertext: that of the message 0.
fn failure_counts(public, fails, pairs, trials) {
    fn paired(apart) {
        while true {
            firsts = random_word(public.r, weight=pairs)
            e = firsts + shift(firsts, apart)
            if weight(e) == 2 * pairs { return [e | zeros(public.r)] }
        }
    }
    return [len([i for i in 1..trials if fails(paired(apart))]) for apart in 1..public.r div 2]
}

# Most distances are not in h0, so those that are have counts far from the median.
# Whether they lie above it or below depends on the decoder.
fn unusual_distances(counts, how_many) {
    median = sorted(counts)[len(counts) div 2]
    ranked = sorted(1..len(counts), key=apart -> -abs(counts[apart - 1] - median))
    return sorted(ranked[0..how_many - 1])
}

# A secret key for the public one, whose h0 has only these distances. Any rotation of h0 serves.
fn key_from_distances(public, distances) {
    found = _extend(public, circulant(word(public.h, public.r)), distances, [0])
    if len(found) == 0 { error("no key has only these distances", "take more trials, or allow more distances") }
    return mdpc(public.r, public.d, t=public.t, h0=found[0], h1=found[1])
}

# Adds positions to h0 by backtracking. It is right when h1 = h·h0 is light too.
fn _extend(public, times_h, distances, positions) {
    if len(positions) == public.d {
        h0 = word([1 if i in positions else 0 for i in 0..public.r - 1])
        return [h0, h0 * times_h] if weight(h0 * times_h) == public.d else []
    }
    for i in max(positions) + 1..public.r - 1 {
        if all([_apart(i, j, public.r) in distances for j in positions]) {
            found = _extend(public, times_h, distances, positions + [i])
            if len(found) > 0 { return found }
        }
    }
    return []
}

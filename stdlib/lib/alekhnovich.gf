# Alekhnovich's encryption of one bit, for teaching. It is not secure.
#
#   key = alekhnovich_key(n, w)
#   c = alekhnovich_encrypt(key.public, bit, copies)
#   alekhnovich_ones(key, c)            the share of the copies that read as 1
#   alekhnovich_decrypt(key, c)
#   alekhnovich_noise(key.public)       the chance that a copy of 0 reads as 1

# A random code, and one noisy codeword. The public code holds the secret e, but nobody can find it there.
fn alekhnovich_key(n, w) {
    G = random_matrix(n div 2, n)
    e = random_word(n, weight=w)
    noisy = random_word(G.rows) * G + e
    return record(e=e, public=record(n=n, w=w, dual=nullspace([G; matrix(noisy)])))
}

# A 0 is a word of the dual with light noise, and a 1 is a uniform word.
fn alekhnovich_encrypt(public, bit, copies) {
    assert bit == 0 or bit == 1, "the message must be 0 or 1"
    if bit == 1 { return random_matrix(copies, public.n) }
    return matrix([random_word(public.dual.rows) * public.dual + random_word(public.n, weight=public.w) for i in 1..copies])
}

# The dual is orthogonal to e, so a 0 reads as 1 only if the two noises meet an odd number of times.
fn alekhnovich_noise(public) {
    n, w = [public.n, public.w]
    return sum([binomial(w, i) * binomial(n - w, w - i) for i in range(1, w, step=2)]) / binomial(n, w)
}

fn alekhnovich_ones(key, c) { return weight(c * key.e) / c.rows }

# A copy of 1 reads as 1 half the time, so the line is drawn midway.
fn alekhnovich_decrypt(key, c) {
    return 1 if alekhnovich_ones(key, c) > (alekhnovich_noise(key.public) + 1/2) / 2 else 0
}

# HQC in a few lines, for teaching. The built-in hqc does the same, with a working.
#
#   key = hqc_key(C, n, w)              C is a public binary code of length at most n
#   u, v = hqc_encrypt(key.public, m)
#   hqc_noisy(key, u, v)                the codeword of m, with noise
#   hqc_decrypt(key, u, v)

# The product of two words of length n, as polynomials mod x^n - 1.
fn cyclic_product(u, v) { return u * circulant(v) }

# The secret is two light words. Finding them from h and s is syndrome decoding.
fn hqc_key(C, n, w) {
    assert C.n <= n, "the code must not be longer than n"
    h = random_word(n)
    light = [random_word(n, weight=w) for i in 1..2]
    public = record(code=C, n=n, w=w, h=h, s=light[0] + cyclic_product(h, light[1]))
    return record(x=light[0], y=light[1], public=public)
}

fn hqc_encrypt(public, m) {
    r1, r2, e = [random_word(public.n, weight=public.w) for i in 1..3]
    mask = cyclic_product(public.s, r2) + e
    return [r1 + cyclic_product(public.h, r2), encode(public.code, m) + mask[0..public.code.n - 1]]
}

# The heavy term h·y·r2 cancels, which leaves the light x·r2 + y·r1 + e.
fn hqc_noisy(key, u, v) { return v - cyclic_product(u, key.y)[0..len(v) - 1] }

fn hqc_decrypt(key, u, v) {
    result = decode(key.public.code, hqc_noisy(key, u, v))
    assert result.ok, "the noise is more than the code corrects"
    return result.message
}

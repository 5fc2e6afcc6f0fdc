# Textbook RSA, for teaching. It has no padding and is not secure.
#
#   key = rsa(61, 53, e=17)             or rsa_random(512)
#   c = rsa_encrypt(key.public, 65)
#   rsa_decrypt(key, c)
#   rsa_break(key.public)               the private key, by factoring n

# The key made from the primes p and q. Unless given, e is 65537 if that suits,
# and else the least exponent that does.
fn rsa(p, q, e=0) {
    assert is_prime(p) and is_prime(q), "p and q must be prime"
    assert p != q, "p and q must differ"
    n = p * q
    totient = (p - 1) * (q - 1)
    if e == 0 { e = _exponent(totient) }
    if not 1 < e < totient {
        error("e must be between 1 and phi(n) = " + str(totient))
    }
    if gcd(e, totient) != 1 {
        error("e = " + str(e) + " has no inverse mod phi(n) = " + str(totient), "choose e with gcd(e, phi(n)) = 1")
    }
    return record(n=n, e=e, d=e^-1 mod totient, p=p, q=q, phi=totient, public=record(n=n, e=e))
}

# A key on two random primes, whose n has exactly that many bits.
fn rsa_random(bits) {
    assert bits >= 10, "n needs at least 10 bits"
    p = _prime(bits div 2)
    q = p
    while q == p { q = _prime(bits - bits div 2) }
    return rsa(p, q)
}

fn rsa_encrypt(public, m) {
    _check("message", m, public.n)
    return m^public.e mod public.n
}

fn rsa_decrypt(key, c) {
    _check("ciphertext", c, key.n)
    return c^key.d mod key.n
}

# The whole key behind a public one whose n is small enough to factor.
fn rsa_break(public) {
    primes = factors(public.n)
    assert len(primes) == 2 and product(primes) == public.n, "n must be a product of two different primes"
    return rsa(primes[0], primes[1], public.e)
}

fn _exponent(totient) {
    if 65537 < totient and gcd(65537, totient) == 1 { return 65537 }
    e = 3
    while gcd(e, totient) != 1 { e = e + 2 }
    return e
}

# A prime whose top two bits are set, so that a product of two loses no bit.
fn _prime(bits) {
    while true {
        p = random_int(3 * 2^(bits - 2), 2^bits - 1)
        if is_prime(p) { return p }
    }
}

fn _check(what, v, n) {
    if type(v) != "integer" or not 0 <= v < n {
        error("the " + what + " must be an integer from 0 to n - 1 = " + str(n - 1))
    }
}

import "../race.gf"

fn monic_of(degree) { return random_poly(degree, monic=true) }

fn distinct_elements(count) {
    found = []
    while len(found) < count { found = unique(found + list(random_word(count))) }
    return word(found[0..count - 1])
}

fn two_polynomials() { return [monic_of(size), monic_of(size)] }
poly_product = operation(v -> v[0] * v[1], input=two_polynomials)

fn dividend_and_divisor() { return [monic_of(size + size), monic_of(size)] }
poly_remainder = operation(v -> v[0] mod v[1], input=dividend_and_divisor)

fn with_common_factor() {
    common = monic_of(size div 10)
    return [common * monic_of(size - deg(common)), common * monic_of(size - deg(common) - 1)]
}
poly_gcd = operation(v -> gcd(v[0], v[1]), input=with_common_factor)

fn base_and_modulus() { return [monic_of(size - 1), monic_of(size)] }
poly_power = operation(v -> v[0]^1000000000000000003 mod v[1], input=base_and_modulus)

fn one_polynomial() { return [monic_of(size)] }
poly_factor = operation(v -> factors(v[0]), input=one_polynomial, answer=found -> sorted([deg(g) for g in found]))

fn half_split() { return [product([x - r for r in distinct_elements(size div 2)]) * monic_of(size div 2)] }
poly_roots = operation(v -> roots(v[0]), input=half_split)

fn points_and_values() { return [distinct_elements(size), random_word(size)] }
poly_interpolate = operation(v -> interpolate(v[0], v[1]), input=points_and_values)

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

poly_xgcd = operation(v -> xgcd(v[0], v[1]), input=with_common_factor)
poly_is_irreducible = operation(v -> int(is_irreducible(v[0])), input=one_polynomial)

fn polynomial_and_point() { return [monic_of(size), random_word(1)[0]] }
fn polynomial_and_points() { return [monic_of(size), random_word(size)] }
poly_values = operation(v -> [v[0](t) for t in v[1]], input=polynomial_and_points)

fn long_and_short() { return [monic_of(size), monic_of(3)] }
poly_compose = operation(v -> v[0](v[1]), input=long_and_short)

# Loops on many short polynomials.
quick = 1 + 20000 div size
slow = 1 + 1000 div size
many_poly_product = many(quick, two_polynomials, vs -> [f * g for f, g in vs])
many_poly_remainder = many(quick, dividend_and_divisor, vs -> [f mod g for f, g in vs])
many_poly_gcd = many(quick, with_common_factor, vs -> [gcd(f, g) for f, g in vs])
many_poly_xgcd = many(quick, with_common_factor, vs -> [xgcd(f, g) for f, g in vs])
many_poly_value = many(quick, polynomial_and_point, vs -> [f(t) for f, t in vs])
many_poly_power = many(slow, base_and_modulus, vs -> [f^1000000000000000003 mod g for f, g in vs])
many_poly_is_irreducible = many(slow, one_polynomial, vs -> [is_irreducible(v[0]) for v in vs], answer=int)
many_poly_factor = many(slow, one_polynomial, vs -> [factors(v[0]) for v in vs], answer=poly_factor.answer)
many_poly_roots = many(slow, one_polynomial, vs -> [roots(v[0]) for v in vs])
many_poly_interpolate = many(slow, points_and_values, vs -> [interpolate(xs, ys) for xs, ys in vs])

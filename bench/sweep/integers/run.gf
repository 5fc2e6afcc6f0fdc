import "../race.gf"

# For these operations the size is in bits.
fn integers(count) { return [[random_int(2^(size - 1), 2^size - 1) for i in 1..count]] }
fn thousands() { return integers(20000) }
fn hundreds() { return integers(1000) }

integer_is_prime = operation(v -> [is_prime(n) for n in v[0]], input=thousands)
integer_next_prime = operation(v -> [next_prime(n) for n in v[0]], input=hundreds)
integer_phi = operation(v -> [phi(n) for n in v[0]], input=hundreds)
integer_mobius = operation(v -> [mobius(n) for n in v[0]], input=hundreds, answer=found -> [n + 1 for n in found])
integer_factor = operation(v -> [factors(n) for n in v[0]], input=hundreds)
integer_divisors = operation(v -> [divisors(n) for n in v[0]], input=hundreds)
integer_order = operation(v -> [order(n - 2, n) for n in v[0] if n mod 2 == 1], input=hundreds)
integer_gcd = operation(v -> [gcd(n, 1234567890123456) for n in v[0]], input=thousands)
integer_power = operation(v -> [12345^(n - 1) mod n for n in v[0]], input=thousands)

# Numbers of more than a word. The costlier an operation, the fewer it is given.
fn lists(count, number) { return [integers(count)[0] for i in 1..number] }
fn many_pairs() { return lists(500000 div size, 2) }
fn odd_pairs(count) { return [integers(count)[0], [2 * (n div 2) + 1 for n in integers(count)[0]]] }
fn many_odd_pairs() { return odd_pairs(500000 div size) }
fn few_odd_pairs() { return odd_pairs(4 + 10000000 div size^2) }
fn coprime_pairs() {
    a, n = many_odd_pairs()
    kept = [i for i in 0..len(a) - 1 if gcd(a[i], n[i]) == 1]
    return [[a[i] for i in kept], [n[i] for i in kept]]
}
fn few() { return integers(4 + 2000000 div size^2) }
fn few_primes() { return [[next_prime(n) for n in few()[0]]] }
fn smooth_number(bound) {
    n = 1
    while n < 2^(size - 1) { n = n * next_prime(random_int(2, bound)) }
    return n
}
fn smooth(bound) { return () -> [[smooth_number(bound) for i in 1..4 + 2000000 div size^2]] }
fn pairwise(f) { return v -> [f(v[0][i], v[1][i]) for i in 0..len(v[0]) - 1] }
fn magnitudes(found) { return [abs(n) for n in flatten(found)] }

long_is_prime = operation(v -> [is_prime(n) for n in v[1]], input=() -> odd_pairs(40000000 div size^2))
long_is_prime_of_primes = operation(v -> [is_prime(n) for n in v[0]], input=few_primes)
long_is_prime_power = operation(v -> [is_prime_power(n) for n in v[1]], input=() -> odd_pairs(40000000 div size^2))
long_next_prime = operation(v -> [next_prime(n) for n in v[0]], input=few)
long_gcd = operation(pairwise(gcd), input=many_pairs)
long_lcm = operation(pairwise(lcm), input=many_pairs)
long_xgcd = operation(pairwise(xgcd), input=many_pairs, answer=magnitudes)
long_inverse = operation(pairwise((a, n) -> a^-1 mod n), input=coprime_pairs)
long_crt = operation(pairwise((m, n) -> crt([1, 2], [m, n])), input=coprime_pairs)
long_jacobi = operation(pairwise(jacobi), input=many_odd_pairs, answer=found -> [n + 1 for n in found])
long_power = operation(pairwise((a, n) -> a^a mod n), input=few_odd_pairs)
long_power_even = operation(pairwise((a, n) -> a^a mod (n - 1)), input=few_odd_pairs)
long_isqrt = operation(v -> [isqrt(n) for n in v[0]], input=many_pairs)
long_iroot = operation(v -> [iroot(n, 5) for n in v[0]], input=many_pairs)
long_ilog = operation(v -> [ilog(n, 10) for n in v[0]], input=many_pairs)
long_binomial = operation(v -> [binomial(n, 5) for n in v[0]], input=many_pairs)
long_factor = operation(v -> [factors(n) for n in v[0]], input=smooth(2^11))
long_phi = operation(v -> [phi(n) for n in v[0]], input=smooth(2^20))
long_order = operation(v -> [order(2, n) for n in v[0]], input=smooth(2^16))
# The size is the argument.
long_factorial = operation(v -> [factorial(size + (i mod 10)) for i in 1..1000])
long_central_binomial = operation(v -> [binomial(size + (i mod 10), size div 2) for i in 1..1000])

# For these it is in digits, an exponent, or a bound.
fn prime_of_digits(count) { return next_prime(random_int(10^(count - 1), 10^count)) }
fn semiprime() { return [prime_of_digits(size div 2) * prime_of_digits(size - size div 2)] }
factor_semiprime = operation(v -> factors(v[0]), input=semiprime)
factor_2_power = operation(v -> factors(2^size - 1))
factor_3_power = operation(v -> factors(3^size - 1))
factor_7_power = operation(v -> factors(7^size - 1))
list_primes = operation(v -> primes(size))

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

# For these it is in digits, an exponent, or a bound.
fn prime_of_digits(count) { return next_prime(random_int(10^(count - 1), 10^count)) }
fn semiprime() { return [prime_of_digits(size div 2) * prime_of_digits(size - size div 2)] }
factor_semiprime = operation(v -> factors(v[0]), input=semiprime)
factor_2_power = operation(v -> factors(2^size - 1))
factor_3_power = operation(v -> factors(3^size - 1))
factor_7_power = operation(v -> factors(7^size - 1))
list_primes = operation(v -> primes(size))

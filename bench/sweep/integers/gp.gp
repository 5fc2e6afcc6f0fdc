read("../race.gp");

each(f, answer = v -> v) = my(v = integers(0)); race(() -> apply(f, v), answer);
\\ Below 2^64 the quick test is a proof.
integer_is_prime() = each(ispseudoprime);
integer_next_prime() = each(n -> nextprime(n + 1));
integer_phi() = each(eulerphi);
integer_mobius() = each(moebius, found -> [n + 1 | n <- found]);
integer_factor() = each(factor, found -> [f[, 1] | f <- found]);
integer_divisors() = each(divisors);
integer_order() = my(v = integers(0)); race(() -> [znorder(Mod(n - 2, n)) | n <- v, n % 2]);
integer_gcd() = each(n -> gcd(n, 1234567890123456));
integer_power() = each(n -> Mod(12345, n)^(n - 1));

pairwise(f, answer = v -> v) = my(a = integers(0), b = integers(1)); race(() -> vector(#a, i, f(a[i], b[i])), answer);
long_is_prime() = my(v = integers(1)); race(() -> apply(ispseudoprime, v));
long_is_prime_of_primes() = each(ispseudoprime);
long_is_prime_power() = my(v = integers(1)); race(() -> apply(ispseudoprimepower, v), found -> apply(sign, found));
long_next_prime() = integer_next_prime();
long_gcd() = pairwise(gcd);
long_lcm() = pairwise(lcm);
long_xgcd() = pairwise(gcdext, found -> [abs([r[3], r[1], r[2]]) | r <- found]);
long_inverse() = pairwise((a, n) -> 1 / Mod(a, n));
long_crt() = pairwise((m, n) -> chinese(Mod(1, m), Mod(2, n)));
long_jacobi() = pairwise(kronecker, found -> [n + 1 | n <- found]);
long_power() = pairwise((a, n) -> Mod(a, n)^a);
long_power_even() = pairwise((a, n) -> Mod(a, n - 1)^a);
long_isqrt() = each(sqrtint);
long_iroot() = each(n -> sqrtnint(n, 5));
long_ilog() = each(n -> logint(n, 10));
long_binomial() = each(n -> binomial(n, 5));
long_factor() = integer_factor();
long_phi() = integer_phi();
long_order() = each(n -> znorder(Mod(2, n)));
long_factorial() = race(() -> vector(1000, i, (size + i % 10)!));
long_central_binomial() = race(() -> vector(1000, i, binomial(size + i % 10, size \ 2)));

factor_semiprime() = my(n = integers(0)[1]); race(() -> factor(n)[, 1]);
\\ An expert factors the cyclotomic parts.
factor_power(b) = race(() -> Set(concat([factor(polcyclo(d, b))[, 1] | d <- divisors(size)])));
factor_2_power() = factor_power(2);
factor_3_power() = factor_power(3);
factor_7_power() = factor_power(7);
list_primes() = race(() -> primes([2, size]));

main();

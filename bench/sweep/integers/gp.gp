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

factor_semiprime() = my(n = integers(0)[1]); race(() -> factor(n)[, 1]);
\\ An expert factors the cyclotomic parts.
factor_power(b) = race(() -> Set(concat([factor(polcyclo(d, b))[, 1] | d <- divisors(size)])));
factor_2_power() = factor_power(2);
factor_3_power() = factor_power(3);
factor_7_power() = factor_power(7);
list_primes() = race(() -> primes([2, size]));

main();

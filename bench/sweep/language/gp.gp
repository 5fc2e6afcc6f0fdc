read("../race.gp");

add(u, v) = u + v;
loop_calls() = race(() -> my(total = 0); for (i = 1, size, total = add(total, i)); total);

fib(n) = if (n < 2, n, fib(n - 1) + fib(n - 2));
loop_fib() = race(() -> fib(size));

loop_squares() = race(() -> my(total = 0); for (i = 1, size, total = (total + i * i) % 1000003); total);

collatz() = {
  my(steps = 0);
  for (start = 1, size, my(n = start); while (n != 1, n = if (n % 2, 3 * n + 1, n \ 2); steps++));
  steps;
}
loop_collatz() = race(collatz);

sieve() = {
  my(prime = vectorsmall(size, i, 1), found = 0);
  for (i = 2, size, if (prime[i], found++; forstep (j = i * i, size, i, prime[j] = 0)));
  found;
}
loop_sieve() = race(sieve);

squaring(p) = race(() -> my(s = 3); for (i = 1, size, s = (s * s + i) % p); s);
loop_mod_61_bits() = squaring(2^61 - 1);
loop_mod_255_bits() = squaring(2^255 - 19);
loop_long_integers() = race(() -> my(s = 1, m = 2^64); for (i = 1, size, s = (6364136223846793005 * s + 1442695040888963407) % m); s);
loop_long_digits() = race(() -> my(total = 0); for (k = 1, size \ 100, my(n = 3^200 + k); while (n, total += n % 10; n \= 10)); total);
loop_fractions() = race(() -> my(total = 0); for (i = 1, size \ 20, total += 1 / i); denominator(total));

on_integers(f) = my(v = integers(0)); race(() -> f(v));
list_comprehension() = on_integers(v -> [n * n | n <- v, n % 3 == 0]);
list_sorted() = on_integers(vecsort);
list_sorted_by_key() = on_integers(v -> vecsort(v, n -> n % 1000));
list_unique() = on_integers(v -> Set(v));
list_sum() = on_integers(vecsum);

main();

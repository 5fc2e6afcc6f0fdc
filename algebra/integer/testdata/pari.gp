\\ Writes pari.txt: gp -q pari.gp > pari.txt
\\ A line is a function, two arguments (the second 0 if it takes one) and the answer.
setrand(1);
emit(name, a, b, answer) = print(name, " ", a, " ", b, " ", answer);
{
foreach([5, 31, 64, 65, 200], bits, foreach([1, 2, 3, 7, 40], k, my(r = random(2^(bits \ k + 1)) + 2);
  foreach([r^k - 1, r^k, random(2^bits) + 1], n, emit("root", n, k, sqrtnint(n, k)); emit("log", n, r, logint(n, r)))));
foreach([4, 10, 64, 130], bits, for (i = 1, 8, my(a = random(2^bits) - 2^(bits - 2), n = 2 * random(2^bits) + 1);
  emit("jacobi", a, n, kronecker(a, n)); emit("next", a, 0, nextprime(a + 1));
  if (bits < 100, emit("mobius", n + i, 0, moebius(n + i)))));
foreach([-1, 1, 2, 3, 8, 9, 25, 1000, 10^6 + 3], n, emit("count", n, 0, primepi(n)));
foreach([1, 4099^2, 4099 * 4111, 4 * (2^521 - 1) * (2^607 - 1)], n, emit("mobius", n, 0, moebius(n)));
}

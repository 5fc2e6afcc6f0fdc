\\ Prints the mean time to factor x^n - 1 over GF(p), the number of factors and the sum of their squared degrees.
race(p) = {
  my(n = eval(getenv("BENCH_SIZE")), runs = 20, found, start = getabstime());
  for (i = 1, runs, found = concat([factormodcyclo(d, p) | d <- divisors(n)]));
  printf("%.6f %d/%d\n", (getabstime() - start) / runs / 1000, #found, vecsum([poldegree(g)^2 | g <- found]));
}

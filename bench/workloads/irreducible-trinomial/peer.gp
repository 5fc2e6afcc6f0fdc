n = eval(getenv("BENCH_SIZE"));
f = Mod(1, 2) * (x^n + x^if(n == 19937, 881, 7000) + 1);
start = getabstime();
answer = polisirreducible(f);
printf("%.6f %d\n", (getabstime() - start) / 1000, answer);
quit

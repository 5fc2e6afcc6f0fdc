pkg load communications
received = load([getenv("BENCH_DIR") "/words"]);
tic;
messages = bchdeco(received, 923, 10);
printf("%.6f %d\n", toc, sum(messages(:)));

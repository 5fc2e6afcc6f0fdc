LoadPackage("guava", false);;
C := BCHCode(63, Int(GAPInfo.SystemEnvironment.BENCH_SIZE), GF(2));;
start := Runtime();;
counts := WeightDistribution(C);;
Print(Float((Runtime() - start) / 1000), " ", counts[14], "\n");
QUIT;

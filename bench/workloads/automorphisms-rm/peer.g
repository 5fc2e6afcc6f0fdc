Read("../elapsed.g");;
C := ReedMullerCode(2, Int(GAPInfo.SystemEnvironment.BENCH_SIZE));;
PrintElapsed({} -> Size(AutomorphismGroup(C)));;
QUIT;

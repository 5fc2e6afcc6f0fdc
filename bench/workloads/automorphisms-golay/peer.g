Read("../elapsed.g");;
C := GeneratorMatCode(GeneratorMat(ExtendedBinaryGolayCode()), GF(2));;
PrintElapsed({} -> Size(AutomorphismGroup(C)));;
QUIT;

Read("../elapsed.g");;
C := ReedMullerCode(2, 5);;
D := ExtendedCode(QRCode(31, GF(2)));;
PrintElapsed({} -> IsEquivalent(C, D));;
QUIT;

print(factormod(x^15 - 1, 2));
quit

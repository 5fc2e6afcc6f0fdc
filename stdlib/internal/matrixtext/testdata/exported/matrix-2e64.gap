x := Indeterminate(GF(2), "x");;
F := AlgebraicExtension(GF(2), x^64 + x^4 + x^3 + x + 1);;
a := RootOfDefiningPolynomial(F);;
M := [
  [0, a^2 + 1*a^0, 0, a^3 + a^2 + a + 1*a^0],
  [1, 0, a^3 + a^2 + 1*a^0, a^4 + a + 1*a^0]
] * One(F);

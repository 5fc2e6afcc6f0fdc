M := UnivariatePolynomial(GF(3^2), [0, Z(3^2)^2, 0, Z(3^2)^3] * One(GF(3^2)));

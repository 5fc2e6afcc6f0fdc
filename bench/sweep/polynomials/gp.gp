read("../race.gp");

poly_product() = my(f = polynomial(0), g = polynomial(1)); race(() -> f * g);
poly_remainder() = my(f = polynomial(0), g = polynomial(1)); race(() -> f % g);
poly_gcd() = my(f = polynomial(0), g = polynomial(1)); race(() -> gcd(f, g), d -> d / pollead(d));
poly_power() = my(u = Mod(polynomial(0), polynomial(1))); race(() -> u^1000000000000000003, u -> u.pol);
poly_factor() = my(f = polynomial(0)); race(() -> factormod(f), found -> vecsort(apply(poldegree, found[, 1])));
poly_roots() = my(f = polynomial(0)); race(() -> polrootsmod(f), found -> vecsort(labels(found)));
poly_interpolate() = my(points = elements(0), values = elements(1)); race(() -> polinterpolate(points, values));

main();

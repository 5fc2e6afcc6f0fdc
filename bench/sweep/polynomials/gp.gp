read("../race.gp");

poly_product() = my(f = polynomial(0), g = polynomial(1)); race(() -> f * g);
poly_remainder() = my(f = polynomial(0), g = polynomial(1)); race(() -> f % g);
poly_gcd() = my(f = polynomial(0), g = polynomial(1)); race(() -> gcd(f, g), d -> d / pollead(d));
poly_power() = my(u = Mod(polynomial(0), polynomial(1))); race(() -> u^1000000000000000003, u -> u.pol);
poly_factor() = my(f = polynomial(0)); race(() -> factormod(f), found -> vecsort(apply(poldegree, found[, 1])));
poly_roots() = my(f = polynomial(0)); race(() -> polrootsmod(f), found -> vecsort(labels(found)));
poly_interpolate() = my(points = elements(0), values = elements(1)); race(() -> polinterpolate(points, values));
poly_is_irreducible() = my(f = polynomial(0)); race(() -> polisirreducible(f));
poly_values() = my(f = polynomial(0), points = elements(1)); race(() -> [subst(f, 'x, t) | t <- points]);
poly_compose() = my(f = polynomial(0), g = polynomial(1)); race(() -> subst(f, 'x, g));

monic_bezout(v) = [v[3], v[1], v[2]] / pollead(v[3]);
poly_xgcd() = my(f = polynomial(0), g = polynomial(1)); race(() -> gcdext(f, g), monic_bezout);

two(i) = [polynomial(i), polynomial(i + 1)];
many_poly_product() = race_many(2, two, v -> v[1] * v[2]);
many_poly_remainder() = race_many(2, two, v -> v[1] % v[2]);
many_poly_gcd() = race_many(2, two, v -> gcd(v[1], v[2]), d -> d / pollead(d));
many_poly_power() = race_many(2, i -> Mod(polynomial(i), polynomial(i + 1)), u -> u^1000000000000000003, u -> u.pol);
many_poly_is_irreducible() = race_many(1, polynomial, polisirreducible);
many_poly_factor() = race_many(1, polynomial, f -> factormod(f), found -> vecsort(apply(poldegree, found[, 1])));
many_poly_roots() = race_many(1, polynomial, f -> polrootsmod(f), found -> vecsort(labels(found)));
many_poly_interpolate() = race_many(2, i -> [elements(i), elements(i + 1)], v -> polinterpolate(v[1], v[2]));

main();

import "../polynomials.gf"
for name in ["/f", "/g"] { write_poly(random_poly(int(args[1])), args[0] + name) }

import "../polynomials.gf"
f = read_poly(args[0] + "/f")
g = read_poly(args[0] + "/g")
print(time(f * g), weight(f * g))

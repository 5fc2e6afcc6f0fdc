import "../polynomials.gf"
use GF(65537)
write_poly(random_poly(int(args[1]), monic=true), args[0] + "/f")

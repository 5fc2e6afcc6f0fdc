import "../polynomials.gf"
use GF(65537)
race_factor(read_poly(args[0] + "/f"))

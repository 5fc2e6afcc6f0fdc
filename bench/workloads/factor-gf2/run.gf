import "../polynomials.gf"
use GF(2)
race_factor(read_poly(args[0] + "/f"))

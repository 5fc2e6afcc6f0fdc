import "../polynomials.gf"
use GF(256, notation="int")
race_factor(read_poly(args[0] + "/f"))

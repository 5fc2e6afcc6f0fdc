import "../polynomials.gf"
use GF(3)
race_factor(x^int(args[1]) - 1)

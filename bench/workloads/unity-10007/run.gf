import "../polynomials.gf"
use GF(2)
race_factor(x^int(args[1]) - 1)

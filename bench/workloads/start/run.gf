factor(x^15 - 1)

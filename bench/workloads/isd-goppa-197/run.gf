# The mean time of some searches, and whether the answer to another is right.
seed(1)
runs = int(args[1])
c = challenge(read("../../../mceliece/attack/testdata/Goppa_197"))
seconds = time([isd(c.H, c.s, c.w) for i in 1..runs])
e = isd(c.H, c.s, c.w)
print(seconds / runs, c.H * e == c.s and weight(e) <= c.w)

C = golay(int(args[1]))
print(time(automorphisms(C)), automorphisms(C).order)

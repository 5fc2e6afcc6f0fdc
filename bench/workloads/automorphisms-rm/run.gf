C = reed_muller(2, int(args[1]))
print(time(automorphisms(C)), automorphisms(C).order)

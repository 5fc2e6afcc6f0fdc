C = extend(qr(int(args[1]) - 1))
print(time(automorphisms(C)), automorphisms(C).order)

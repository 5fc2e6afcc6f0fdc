# x^19937 + x^881 + 1 and x^132049 + x^7000 + 1 are both irreducible.
n = int(args[1])
f = x^n + x^(881 if n == 19937 else 7000) + 1
print(time(is_irreducible(f)), int(is_irreducible(f)))

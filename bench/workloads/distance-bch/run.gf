C = bch(int(args[1]), d=21)
print(time(C.d), C.d)

C = code(load(args[0] + "/G.gfv"))
print(time(C.d), C.d)

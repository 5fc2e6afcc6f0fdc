C = qr(int(args[1]))
print(time(C.d), C.d)

C = bch(63, d=int(args[1]))
seconds = time(weights(C))
print(seconds, weights(C)[13])

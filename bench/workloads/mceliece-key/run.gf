# The mean time to make a key, with its G' = SGP, and how many keys have k = n - mt.
n = int(args[1]); keys = 10
seconds = time([mceliece(n, t=50).k for i in 1..keys])
print(seconds / keys, count([mceliece(n, t=50).k for i in 1..keys], n - 50 ceil(log(n, 2))))

# The mean time to make a key, and how many keys have the standard's size.
keys = 10
seconds = time([kem("mceliece348864f") for i in 1..keys])
print(seconds / keys, count([len(bytes(kem("mceliece348864f").public)) for i in 1..keys], 261120))

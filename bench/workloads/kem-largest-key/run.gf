# The time to make a key of the largest set, and the size of a public key.
print(time(kem("mceliece8192128")), len(bytes(kem("mceliece8192128").public)))

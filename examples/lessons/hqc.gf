# HQC by hand

import "hqc"
seed(1)

# The code is public: a Reed-Solomon code, with each symbol sent in a Reed-Muller code.
C = concatenate(rs(15, 5), reed_muller(1, 3))
print("the code is", [C.n, C.k], "and corrects", C.t, "errors")

# The secret is two light words x and y, and s = x + h·y looks random.
key = hqc_key(C, 131, 2)
print("x is at", support(key.x), "and y at", support(key.y), "but s has weight", weight(key.public.s))

# The sender buries a codeword under s·r2 + e, which is far more than the code corrects.
m = random_word(C.k)
u, v = hqc_encrypt(key.public, m)
print("errors in v:", distance(v, encode(C, m)))

# With u = r1 + h·r2, taking away u·y leaves only x·r2 + y·r1 + e: at most 4 + 4 + 2 errors.
print("errors in v - u·y:", distance(hqc_noisy(key, u, v), encode(C, m)))
assert hqc_decrypt(key, u, v) == m

# At this size anyone can find x and y, since s is their syndrome in a quasi-cyclic code.
H = [I(131) | circulant(key.public.h).T]
assert isd(H, key.public.s, 4, cyclic=131) == [key.x | key.y]

# The same search at the size of HQC-1.
print("log2 of its cost for HQC-1:", estimate(35338, 17669, 132, cyclic=17669).bits)

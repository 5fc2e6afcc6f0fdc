# A message sent twice is read, even at full size

key = mceliece(1024, t=50)
pub = key.public
m = random_word(pub.k)
c1 = encrypt(pub, m)
c2 = encrypt(pub, m)
print("one ciphertext costs 2 to the power", workfactor(pub).bits, "bit operations")

# The codeword cancels from the sum, which shows where nearly all the errors are.
print("the two differ in", distance(c1, c2), "positions")
print("errors in the same place, which stay hidden:", pub.t - distance(c1, c2) / 2)
print("unrelated ciphertexts differ in", distance(c1, encrypt(pub, random_word(pub.k))))

# So few errors are left in the other positions that decoding there is easy.
r = attack(pub, c1, resent=c2, details=true)
print("information sets tried:", r.iterations)
assert r.message == m

# Two messages with a known difference d fall in the same way.
d = random_word(pub.k, weight=1)
c3 = encrypt(pub, m + d)
assert attack(pub, c1, resent=c3 - d * pub.G) == m

# This is why the KEM exists. It encrypts nothing of the sender's choosing: a fresh
# random error gives a one-time key, and a cipher carries the message.
receiver = kem("mceliece348864")
first = encapsulate(receiver.public)
second = encapsulate(receiver.public)
assert first.secret != second.secret
assert unseal(receiver, seal(receiver.public, "the same text")) == unseal(receiver, seal(receiver.public, "the same text"))

# The mean time to decapsulate a fresh ciphertext, and how many secrets come back.
key = kem("mceliece348864f")
sent = [encapsulate(key.public) for i in 1..1000]
seconds = time([decapsulate(key, s.ciphertext) for s in sent])
print(seconds / len(sent), count([decapsulate(key, s.ciphertext) == s.secret for s in sent], true))

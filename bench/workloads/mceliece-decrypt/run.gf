# The mean time to decrypt a fresh ciphertext, and how many messages come back.
key = mceliece(int(args[1]), t=50)
messages = [random_word(key.k) for i in 1..1000]
ciphertexts = [encrypt(key.public, m) for m in messages]
seconds = time([decrypt(key, c) for c in ciphertexts])
print(seconds / len(messages), count([decrypt(key, c) == m for c, m in zip(ciphertexts, messages)], true))

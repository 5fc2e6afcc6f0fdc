# The mean time to encrypt a fresh message, and how many then come back.
key = mceliece(int(args[1]), t=50); pub = key.public
messages = [random_word(key.k) for i in 1..1000]
seconds = time([encrypt(pub, m) for m in messages])
print(seconds / len(messages), count([decrypt(key, encrypt(pub, m)) == m for m in messages], true))

# The reaction attack recovers a QC-MDPC key from decryption failures

import "reaction"
seed(1)
key = mdpc(101, 5, t=6)

# Two errors share a check just when they are as far apart as two ones of h0. That changes
# the syndrome's weight, and so the chance of failure. The attacker sees only who fails.
counts = failure_counts(key.public, c -> not decode(key, c).ok, 3, 400)

secret = distances_in(support(word(key.h0, key.r)), key.r)
print("failures at the distances in h0:", [counts[i - 1] for i in secret])
print("at the others:", [counts[i - 1] for i in 1..50 if i not in secret])

# Five ones have at most ten distances. Spare guesses only lengthen the search.
guessed = unusual_distances(counts, 20)
print("guessed:", guessed)
print("in h0:  ", secret)

# Backtracking finds ones at those distances, and so a key that decrypts.
stolen = key_from_distances(key.public, guessed)
assert stolen.public == key.public
m = random_word(key.k)
assert decrypt(stolen, encrypt(key.public, m, e=random_word(key.n, weight=2))) == m
print("h0 is", key.h0, "and the attack found", stolen.h0)

# So BIKE makes failures too rare to see, and rejects errors that the sender chose.

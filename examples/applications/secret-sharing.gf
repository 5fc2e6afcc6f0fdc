# Sharing a secret, and catching those who cheat
#
# In Shamir's scheme the secret is the value at 0 of a random polynomial of
# degree below 3, and holder i has its value at i. So the secret and the seven
# shares are a Reed-Solomon codeword, and to recover the secret is to decode.

use GF(11)
C = grs(0..7, 3, systematic=true)
secret = 7
dealt = encode(C, [secret | random_word(2)])
print("shares:", dealt[1..7])

# What the holders learn by putting their shares together.
fn pool(shares, holders) {
    return decode(C, shares, erasures=[i for i in 0..7 if not (i in holders)], method="welch")
}

print("holders 2, 5 and 6 find", pool(dealt, [2, 5, 6]).message[0])
assert pool(dealt, [2, 5, 6]).message[0] == secret

# Two learn nothing: each secret fits their shares in exactly one way.
fits = [w[0] for w in codewords(C) if w[2] == dealt[2] and w[5] == dealt[5]]
print("holders 2 and 5 are left with", fits)
assert fits == elements() and not pool(dealt, [2, 5]).ok

# All seven together find it even if two of them lie, and see which two.
found = pool(dealt + [0 0 0 4 0 0 9 0], 1..7)
print("with two false shares they find", found.message[0], "and accuse", found.positions)
assert found.message[0] == secret and found.positions == [3, 6]

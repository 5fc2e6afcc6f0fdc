# Stern's identification, and the signature made from it

import "stern"
seed(1)
key = stern_key(64, 32, 7)

fn passes(prover, question) {
    state = stern_commit(prover)
    return stern_check(key.public, state.commitments, question, stern_answer(state, question))
}

# One who knows a light e with H·e = s can answer all three questions. A cheat can prepare
# for two: with a heavy word that has the syndrome, or a light one that does not.
heavy = record(e=key.e + nullspace(key.public.H)[0], public=key.public)
light = record(e=random_word(64, weight=7), public=key.public)
provers = [["honest", key], ["heavy word", heavy], ["wrong syndrome", light]]
table([[name] + [passes(prover, i) for i in 0..2] for name, prover in provers], ["prover", "0", "1", "2"])

# So a cheat passes 2/3 of the rounds.
print("rounds for 2^-16, 2^-80 and 2^-128:", map(stern_rounds, [16, 80, 128]))

# To sign, let a hash of the text and the commitments ask the questions.
signed = stern_sign(key, "noon", 28)
assert stern_verify(key.public, "noon", signed, 28)
assert not stern_verify(key.public, "midnight", signed, 28)
assert not stern_verify(key.public, "noon", stern_sign(light, "noon", 28), 28)

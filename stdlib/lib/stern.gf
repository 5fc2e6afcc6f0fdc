# Stern's identification and signature over GF(2), for teaching. It is not secure.
#
#   key = stern_key(n, k, w)
#   state = stern_commit(key)                        the prover sends state.commitments
#   answer = stern_answer(state, question)           the question is 0, 1 or 2
#   stern_check(key.public, state.commitments, question, answer)
#   stern_rounds(bits)                               after which a cheat passes with chance 2^-bits
#   stern_verify(key.public, text, stern_sign(key, text, rounds), rounds)

fn stern_key(n, k, w) {
    H = random_matrix(n - k, n)
    e = random_word(n, weight=w)
    return record(e=e, public=record(H=H, s=H * e, w=w))
}

fn stern_rounds(bits) { return ceil(bits / log2(3/2)) }

fn _digest(parts) { return hex(sha256(str(parts))) }

# The permutation hides where e is, and the mask hides e from H. Each commitment has a salt.
fn stern_commit(key) {
    mask = random_word(len(key.e))
    mixing = shuffled(0..len(key.e) - 1)
    salts = [random_int(0, 2^128 - 1) for i in 0..2]
    hidden = [[mixing, key.public.H * mask], mask[mixing], (mask + key.e)[mixing]]
    return record(e=key.e, mask=mask, mixing=mixing, salts=salts, commitments=[_digest([salts[i], hidden[i]]) for i in 0..2])
}

# Each answer opens two of the three commitments.
fn stern_answer(state, question) {
    assert question in 0..2, "the question must be 0, 1 or 2"
    salts = [state.salts[i] for i in _opened(question)]
    if question == 2 { return record(mask=state.mask[state.mixing], e=state.e[state.mixing], salts=salts) }
    return record(masked=state.mask if question == 0 else state.mask + state.e, mixing=state.mixing, salts=salts)
}

fn _opened(question) { return [[0, 1], [0, 2], [1, 2]][question] }

fn stern_check(public, commitments, question, answer) {
    if question == 2 {
        if len(answer.e) != public.H.cols or weight(answer.e) != public.w { return false }
        shown = [answer.mask, answer.mask + answer.e]
    } else {
        if sorted(answer.mixing) != list(0..public.H.cols - 1) { return false }
        sums = public.H * answer.masked
        shown = [[answer.mixing, sums if question == 0 else sums + public.s], answer.masked[answer.mixing]]
    }
    return all([commitments[_opened(question)[i]] == _digest([answer.salts[i], shown[i]]) for i in 0..1])
}

# A hash of the text and of all the commitments takes the verifier's place.
fn _questions(public, text, commitments) {
    start = _digest([public.s, text, commitments])
    return [int("0x" + _digest([start, i])) mod 3 for i in 1..len(commitments)]
}

fn stern_sign(key, text, rounds) {
    states = [stern_commit(key) for i in 1..rounds]
    commitments = [state.commitments for state in states]
    questions = _questions(key.public, text, commitments)
    return record(commitments=commitments, answers=[stern_answer(states[i], questions[i]) for i in 0..rounds - 1], questions=questions)
}

# The verifier sets the rounds, or a forger would choose one.
fn stern_verify(public, text, signed, rounds) {
    if len(signed.commitments) != rounds or signed.questions != _questions(public, text, signed.commitments) { return false }
    return all([stern_check(public, signed.commitments[i], signed.questions[i], signed.answers[i]) for i in 0..rounds - 1])
}

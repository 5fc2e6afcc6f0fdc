# The signature of Courtois, Finiasz and Sendrier, for teaching. It is not secure.
#
#   key = niederreiter(2^m, t=t)
#   signed = cfs_sign(key, text)        an error and a counter
#   cfs_verify(key.public, text, signed)
#   cfs_tries(key.public)               the counters that signing takes on average

fn _hashed_syndrome(public, text, counter) {
    assert public.H.rows <= 256, "a syndrome must have at most 256 bits"
    return bits(sha256(str(counter) + ":" + text))[0..public.H.rows - 1]
}

fn cfs_tries(public) { return 2^public.H.rows / sum([binomial(public.n, i) for i in 0..public.t]) }

# The public matrix is S·H·P, so P takes any word with the syndrome to one that the secret code may decode.
fn cfs_sign(key, text) {
    P = key.P
    columns = pivots(key.H)
    lift = (key.H.T[columns])^-1 * I(key.n)[columns]    # takes a syndrome to a word that has it
    counter = 0
    while true {
        counter += 1
        result = decode(key.code, P * (_hashed_syndrome(key.public, text, counter) * lift))
        if result.ok and weight(result.error) <= key.t { return record(error=result.error * P, counter=counter) }
    }
}

fn cfs_verify(public, text, signed) {
    return weight(signed.error) <= public.t and public.H * signed.error == _hashed_syndrome(public, text, signed.counter)
}

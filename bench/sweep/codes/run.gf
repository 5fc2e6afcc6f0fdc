import "../race.gf"

# Long codes have rate 1/2 and arbitrary points, and making the code is timed.
fn points() {
    found = []
    while len(found) < size { found = unique(found + list(random_word(size))) }
    return word(found[0..size - 1])
}
fn half_rate(points) { return grs(points, size div 2) }

fn points_and_message() { return [points(), random_word(size div 2)] }
grs_encode = operation(v -> encode(half_rate(v[0]), v[1]), input=points_and_message)

fn with_errors() {
    chosen, message = points_and_message()
    return [chosen, noise(encode(half_rate(chosen), message), errors=size div 4)]
}
fn message_and_codeword(result) { return [result.message, result.codeword] }
grs_errors = operation(v -> message_and_codeword(decode(half_rate(v[0]), v[1])), input=with_errors)

fn with_erasures() {
    chosen, message = points_and_message()
    received = encode(half_rate(chosen), message)
    lost = sorted(shuffled(list(0..size - 1))[0..size div 2 - 1])
    for i in lost { received[i] = 0 }
    return [chosen, received, lost]
}
grs_erasures = operation(v -> message_and_codeword(decode(half_rate(v[0]), v[1], erasures=v[2])), input=with_erasures)

# Short codes have length q - 1 and `size` check symbols, laid out as libfec does.
fn short_code() {
    n = a.field.q - 1
    return rs(n, n - size, order="high", systematic=true)
}
fn code_and_words(v) { return [short_code(), list(v[0])] }
fn word_count(C) { return 500000 div C.n }

fn messages() {
    C = short_code()
    return [random_matrix(word_count(C), C.k)]
}
fn encode_each(v) {
    C, words = v
    return [encode(C, m) for m in words]
}
word_encode = operation(encode_each, input=messages, setup=code_and_words)

fn damaged_words() { return [matrix([noise(c, errors=size div 2) for c in encode(short_code(), messages()[0])])] }
fn decode_each(v) {
    C, words = v
    return [decode(C, r).codeword for r in words]
}
word_decode = operation(decode_each, input=damaged_words, setup=code_and_words)

# 100 messages, over and over, and the check symbols of the unit messages.
fn bulk(code, words) {
    fn messages_and_checks() {
        C = code()
        return [random_matrix(100, C.k), encode(C, I(C.k))[0..C.k - 1, C.k..C.n - 1]]
    }
    return operation(v -> encode(v[0], v[1]), input=messages_and_checks,
        setup=v -> [code(), matrix(list(v[0]) * (words div 100))],
        answer=M -> M[M.rows - 200..M.rows - 1, code().k..M.cols - 1])
}
bulk_encode = bulk(short_code, 40000)

# For these the size is the number of words.
fn bulk_of(n, k) { return bulk(() -> rs(n, k, order="high", systematic=true), size) }
bulk_encode_6_4 = bulk_of(6, 4)
bulk_encode_12_8 = bulk_of(12, 8)
bulk_encode_14_10 = bulk_of(14, 10)
bulk_encode_204_188 = bulk_of(204, 188)
bulk_encode_255_251 = bulk_of(255, 251)

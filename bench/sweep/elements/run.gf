import "../race.gf"

fn nonzero_elements(count) {
    found = []
    while len(found) < count { found = found + [e for e in random_word(count) if e != 0] }
    return found[0..count - 1]
}

fn three_elements() { return nonzero_elements(3) }
fn multiply_and_add(v) {
    e, factor, term = v
    for i in 1..size { e = e * factor + term }
    return e
}
element_loop = operation(multiply_and_add, input=three_elements)

fn many_elements() { return [nonzero_elements(size)] }
element_trace = operation(v -> [trace(e) for e in v[0]], input=many_elements)
element_norm = operation(v -> [norm(e) for e in v[0]], input=many_elements)
element_minpoly = operation(v -> [minpoly(e) for e in v[0]], input=many_elements)
element_inverse = operation(v -> [e^-1 for e in v[0]], input=many_elements)
element_power = operation(v -> [e^1000000000000000003 for e in v[0]], input=many_elements)
element_order = operation(v -> [order(e) for e in v[0]], input=many_elements)

fn many_squares() { return [[e^2 for e in nonzero_elements(size)]] }
element_sqrt = operation(v -> [sqrt(e) for e in v[0]], input=many_squares)

fn powers_and_base() {
    elements = nonzero_elements(size)
    return [elements, elements[0].field.primitive]
}
element_log = operation(v -> [log(e, v[1]) for e in v[0]], input=powers_and_base)

fn three_words() { return [random_word(23) for i in 1..3] + nonzero_elements(1) }
fn combine_words(v) {
    w, u, t, e = v
    total = 0
    for i in 1..size {
        w = e * w + u
        if w != t { total += weight(w) }
    }
    return total
}
word_sums = operation(combine_words, input=three_words)

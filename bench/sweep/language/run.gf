import "../race.gf"

fn add(u, v) { return u + v }
fn calls(v) {
    total = 0
    for i in 1..size { total = add(total, i) }
    return total
}
loop_calls = operation(calls)

fn fib(n) {
    if n < 2 { return n }
    return fib(n - 1) + fib(n - 2)
}
loop_fib = operation(v -> fib(size))

fn squares(v) {
    total = 0
    for i in 1..size { total = (total + i * i) mod 1000003 }
    return total
}
loop_squares = operation(squares)

fn collatz(v) {
    steps = 0
    for start in 1..size {
        n = start
        while n != 1 {
            if n mod 2 == 0 { n = n div 2 } else { n = 3 * n + 1 }
            steps += 1
        }
    }
    return steps
}
loop_collatz = operation(collatz)

fn sieve(v) {
    prime = [true] * (size + 1)
    found = 0
    for i in 2..size {
        if prime[i] {
            found += 1
            for j in range(i * i, size, step=i) { prime[j] = false }
        }
    }
    return found
}
loop_sieve = operation(sieve)

fn congruential(v) {
    state = 1
    for i in 1..size { state = (6364136223846793005 * state + 1442695040888963407) mod 2^64 }
    return state
}
loop_long_integers = operation(congruential)

fn logarithms(v) {
    total = 0
    for i in 1..size { total = total + 0.5 * ln(i + 1) }
    return total
}
loop_reals = operation(logarithms, answer=floor)

fn integers() { return [[random_int(0, size) for i in 1..size]] }
list_comprehension = operation(v -> [n * n for n in v[0] if n mod 3 == 0], input=integers)
list_sorted = operation(v -> sorted(v[0]), input=integers)
list_sorted_by_key = operation(v -> sorted(v[0], key=n -> n mod 1000), input=integers)
list_unique = operation(v -> unique(v[0]), input=integers, answer=sorted)
list_sum = operation(v -> sum(v[0]), input=integers)

fn fill_bytes(v) {
    b = bytes([0] * size)
    for i in 0..size - 1 { b[i] = i mod 251 }
    return b
}
update_bytes = operation(fill_bytes, answer=list)

fn fill_table(v) {
    side = isqrt(size)
    L = [[0] * side for i in 1..side]
    for i in 0..side - 1 {
        for j in 0..side - 1 { L[i][j] = i + j }
    }
    return L
}
update_table = operation(fill_table)

fn grow_list(v) {
    L = []
    for i in 1..size { L = L + [i] }
    return L
}
grow_a_list = operation(grow_list)

fn grow_string(v) {
    s = ""
    for i in 1..size { s = s + str(i mod 10) }
    return s
}
grow_a_string = operation(grow_string, answer=s -> list(bytes(text=s)))

fn grow_word(v) {
    w = [1 0]
    piece = [1 1]
    for i in 1..size { w = [w | piece] }
    return w
}
grow_a_word = operation(grow_word)

fn add_monomials(v) {
    f = 0 * x
    for i in 0..size - 1 { f = f + x^i }
    return f
}
grow_a_polynomial = operation(add_monomials)
sum_of_monomials = operation(v -> sum([x^i for i in 0..size - 1]))

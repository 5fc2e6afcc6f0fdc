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

fn digit_sums(v) {
    total = 0
    for k in 1..size div 100 {
        n = 3^200 + k
        while n > 0 {
            total += n mod 10
            n = n div 10
        }
    }
    return total
}
loop_long_digits = operation(digit_sums)

fn squaring(p) {
    s = 3
    for i in 1..size { s = (s * s + i) mod p }
    return s
}
loop_mod_61_bits = operation(v -> squaring(2^61 - 1))
loop_mod_255_bits = operation(v -> squaring(2^255 - 19))

fn harmonic(v) {
    total = 0
    for i in 1..size div 20 { total = total + 1 / i }
    return total.denominator
}
loop_fractions = operation(harmonic)

fn logistic(v) {
    u = sqrt(2) - 1
    for i in 1..size { u = 2.5 * u * (1 - u) }
    return floor(1001 * u)
}
loop_reals_logistic = operation(logistic)

fn xorshift(v) {
    s = 1
    for i in 1..size {
        s = xor(s, s * 8192 mod 2^32)
        s = xor(s, s div 131072)
    }
    return s
}
loop_xor = operation(xorshift)

fn count_letters(v) {
    t = "abcde" * (size div 5)
    found = 0
    for i in 0..len(t) - 1 {
        if t[i] == "a" or t[i] == "e" { found += 1 }
    }
    return found
}
loop_letters = operation(count_letters)

fn integers() { return [[random_int(0, size) for i in 1..size]] }
list_comprehension = operation(v -> [n * n for n in v[0] if n mod 3 == 0], input=integers)
list_sorted = operation(v -> sorted(v[0]), input=integers)
list_sorted_by_key = operation(v -> sorted(v[0], key=n -> n mod 1000), input=integers)
list_unique = operation(v -> unique(v[0]), input=integers, answer=sorted)
list_sum = operation(v -> sum(v[0]), input=integers)
list_enumerate = operation(v -> sum([i * n for i, n in enumerate(v[0])]), input=integers)
list_sorted_pairs = operation(sorted, input=integers, setup=v -> [[n mod 1000, n] for n in v[0]])
list_sorted_texts = operation(sorted, input=integers, setup=v -> [str(n) for n in v[0]], answer=texts -> [int(t) for t in texts])
list_filter = operation(v -> filter(n -> n mod 2 == 0, v[0]), input=integers)
list_slices = operation(v -> sum([max(v[0][i..i + 9]) for i in 0..size - 10]), input=integers)

fn quicksort(L) {
    if len(L) < 2 { return L }
    pivot = L[0]
    return quicksort([n for n in L if n < pivot]) + [pivot] + quicksort([n for n in L if n > pivot])
}
list_quicksort = operation(v -> quicksort(v[0][0..size div 10]), input=integers)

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

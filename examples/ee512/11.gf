# Even weights and the all-ones word
# After EE512 Error Control Coding, "Solution for Assignment on Cyclic Codes" (2007), problem 11.

even = C -> all([weights(C)[w] == 0 for w in range(1, C.n, step=2)])

# Both claims, for every binary cyclic code of odd length up to 21.
for n in range(3, 21, step=2) {
    for C in cyclic_codes(n) {
        if divides(x + 1, C.g) {
            # (a) Then c(1) = 0, so every word has even weight.
            assert even(C)
        } else {
            # (b) Then x + 1 divides h, so the dual is even and the all-ones word is in C.
            assert divides(x + 1, C.h) and even(dual(C)) and ones(n) in C
        }
    }
}

# Length 7 in full.
table([[C.g, divides(x + 1, C.g), even(C), ones(7) in C] for C in cyclic_codes(7)], ["g(x)", "x + 1 divides g", "even", "has 1111111"])

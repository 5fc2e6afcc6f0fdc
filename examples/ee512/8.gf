# Containment of cyclic codes, by generators and by zeros
# After EE512 Error Control Coding, "Solution for Assignment on Cyclic Codes" (2007), problem 8.

# The claims are checked for every binary cyclic code of odd length up to 15.
inside = (A, B) -> all([i in B for i in A])
dual_zeros = C -> sorted([-i mod C.n for i in difference(0..C.n - 1, C.zeros)])

for n in range(3, 15, step=2) {
    for C1, C2 in tuples(cyclic_codes(n), 2) {
        # (a) C1 lies in C2 exactly when g2 divides g1.
        assert is_subcode(C1, C2) == divides(C2.g, C1.g)
        # (b) That is when every zero of C2 is a zero of C1.
        assert is_subcode(C1, C2) == inside(C2.zeros, C1.zeros)
    }
    # (c) The zeros of the dual are the negatives of the non-zeros.
    for C in cyclic_codes(n) {
        assert sorted(dual(C).zeros) == dual_zeros(C)
        assert is_subcode(C, dual(C)) == inside(dual_zeros(C), C.zeros)
    }
}

# Length 7 in full.
table([[C.g, sorted(C.zeros), dual_zeros(C), is_self_orthogonal(C)] for C in cyclic_codes(7)], ["g(x)", "zeros", "zeros of the dual", "inside its dual"])
assert count([is_subcode(C1, C2) for C1, C2 in tuples(cyclic_codes(7), 2)]) == 27

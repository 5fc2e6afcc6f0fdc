# Instances of syndrome decoding, written in the format that challenge reads.

fn bit_line(w) { return join([str(int(b)) for b in w], "") + "\n" }

# H is an identity block beside the transpose of A. A planted syndrome is that of an
# error of weight w. Any other is uniform, and w must be above the Gilbert-Varshamov weight.
fn write_challenge(folder, n, k, w, planted) {
    A = random_matrix(k, n - k)
    e = random_word(n, weight=w)
    s = e[0..n - k - 1] + e[n - k..n - 1] * A if planted else random_word(n - k)
    sizes = "# n\n" + str(n) + "\n# k\n" + str(k) + "\n# w\n" + str(w) + "\n"
    write(folder + "/challenge", sizes + "# H^transpose\n" + join(map(bit_line, A), "") + "# s^transpose\n" + bit_line(s))
}

# The mean time of some searches, and whether the answer to another is right.
fn time_searches(folder, runs) {
    seed(1)
    c = challenge(read(folder + "/challenge"))
    seconds = time([isd(c.H, c.s, c.w) for i in 1..runs])
    e = isd(c.H, c.s, c.w)
    print(seconds / runs, c.H * e == c.s and weight(e) <= c.w)
}

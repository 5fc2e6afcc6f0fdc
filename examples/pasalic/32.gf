# A triple-error-correcting ternary BCH code of length 80
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 32.

# (a) GF(81) is the smallest field of characteristic 3 with an element of order 80.
assert order(3, 80) == 4
use GF(81, x^4 + x + 2, name="α")
assert is_primitive(α)

# The zeros α, ..., α^6 lie in four classes.
f = i -> minpoly(α^i)
leaders = [1, 2, 4, 5]
table([[i, conjugates(α^i), f(i)] for i in leaders], ["i", "class", "f_i(x)"])
assert [conjugates(α^i) for i in leaders] == [
    [α, α^3, α^9, α^27], [α^2, α^6, α^18, α^54], [α^4, α^12, α^36, α^28], [α^5, α^15, α^45, α^55]]
assert map(f, leaders) == [x^4 + x + 2, x^4 + x^2 + 2x + 1, x^4 + 2x^3 + x + 1, x^4 + x^2 + 2]

C = bch(80, t=3)
print("g(x) =", C.g)
assert C.g == product(map(f, leaders)) and deg(C.g) == 16
assert rank(expand(matrix([[α^(i j) for j in 0..79] for i in 1..6]))) == 16

# (b) The rate.
print("k =", C.k, " rate =", C.rate)
assert C.k == 64 and C.rate == 4/5

# (c) Three bits fit in two ternary symbols.
print("bits in a block:", 3 * C.k / 2)
assert len(tuples(GF(2), 3)) <= len(tuples(GF(3), 2))

# Fire codes
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 25.

# (a) The length is the lcm of the orders of the two factors.
p(x) = x^8 + x^4 + x^3 + x^2 + 1
C = fire(p, 8)
assert C.g == (x^15 + 1)(x^8 + x^4 + x^3 + x^2 + 1)
print("orders:", order(x^15 + 1), "and", order(p), " n =", C.n, " k =", C.k, " rate =", round(C.rate, 3))
assert order(p) == 255 and C.n == 255 and deg(C.g) == 23 and C.k == 232 and round(C.rate, 3) == 0.910

# g is the sum of two bursts of length 9, so 8 is the most that can be corrected.
assert C.g == p + x^15 * p and burst_length(p) == 9
print("bursts corrected:", burst_capability(C))
assert burst_capability(C) == 8

# (b) Over GF(256), with t = 5 and n = 9 * 127, p needs order 127.
use GF(256)
assert factor(1143) == [[3, 2], [127, 1]]
table([[m, 256^m - 1 mod 127] for m in 5..7], ["m", "(256^m - 1) mod 127"])
assert order(256, 127) == 7

p(x) = x^7 + x^3 + 1
assert is_irreducible(p) and order(p) == 127
C = fire(p, 5)
print("g(x) =", show(C.g, terms="ascending"), " n =", C.n, " efficiency =", 2 * 5 / (C.n - C.k))
assert C.g == 1 + x^3 + x^7 + x^9 + x^12 + x^16 and C.n == 1143 and 2 * 5 / (C.n - C.k) == 5/8

print("Misprint: a Fire code is said to correct bursts up to m =", deg(p), "but this one corrects up to t =", burst_capability(C))
assert burst_capability(C) == 5 and divides(C.g, (1 + x^5) + (x^212 + x^216))

# BCH codes and the BCH bound
# After C. Roopnarine, "CO 331 Coding Theory" course notes (2021), section 6.2.

# 6.2.1 An lcm of primes takes each one once, as that of minimal polynomials does.
assert lcm(3, 3, 5, 7, 7, 7, 11, 11) == 3 * 5 * 7 * 11

# 6.2.2 A BCH code of length 13 over GF(3).
assert order(3, 13) == 3
use GF(27, x^3 + 2x^2 + 1, name="α")
table(columns=["power", "polynomial", "digits"])
β = α^2
assert order(α) == 26 and order(β) == 13

m = i -> minpoly(β^i)
table([[c, m(c[0])] for c in cosets(3, 13)], ["coset", "minimal polynomial"])
assert cosets(3, 13) == [[0], [1, 3, 9], [2, 6, 5], [4, 12, 10], [7, 8, 11]]
assert map(m, [0, 1, 2, 4, 7]) == [x + 2, x^3 + 2x^2 + 2x + 2, x^3 + 2x + 2, x^3 + x^2 + x + 2, x^3 + x^2 + 2]
print("Misprint: the last is printed as", x^3 + 2x + 1 over GF(3), "but is", m(7))
assert not divides(x^3 + 2x + 1, x^13 - 1)

# One of them by hand.
explain minpoly(β^2)
assert (x - α^4)(x - α^12) == x^2 + α^10 x + α^16
assert [-α^10, α^10 + α^23, α^16 + α^33, α^39] == [α^23, 0, 2, 2]

# The zeros β^0, ..., β^3 give the designed distance 5.
C = bch(13, d=5, first=0, root=β)
print("g(x) =", C.g, " zeros:", sorted(C.zeros), " k =", C.k, " d =", C.d)
assert C.g == m(0)m(1)m(2) and C.g == x^7 + x^6 + 2x^5 + x^4 + 2x + 2
assert sorted(C.zeros) == [0, 1, 2, 3, 5, 6, 9] and C.k == 6 and C.d >= 5

# 6.2.3 Here the run of zeros 10, 11, 12, 0 wraps round.
D = cyclic(13, m(0)m(4)m(7), root=β) over GF(3)
explain bch_bound(D)
assert D.k == 6 and D == bch(13, d=5, first=10, root=β) and D.d >= 5

# 6.2.4 A binary code with n = 128, M = 2^64 and d >= 22.
use GF(2)
assert order(2, 127) == 7
needed = [c for c in cosets(2, 127) if 1 <= c[0] and c[0] <= 20]
table([[c] for c in needed], ["coset"])
assert needed == [
    [1, 2, 4, 8, 16, 32, 64], [3, 6, 12, 24, 48, 96, 65], [5, 10, 20, 40, 80, 33, 66],
    [7, 14, 28, 56, 112, 97, 67], [9, 18, 36, 72, 17, 34, 68], [11, 22, 44, 88, 49, 98, 69],
    [13, 26, 52, 104, 81, 35, 70], [15, 30, 60, 120, 113, 99, 71], [19, 38, 76, 25, 50, 100, 73]]
C = cyclic(127, zeros=[c[0] for c in needed])
assert deg(C.g) == 63 and C == bch(127, d=21)
E = extend(C)
print("n =", E.n, " k =", E.k, " d =", E.d, " rate =", E.rate)
assert [E.n, E.size, E.d, E.rate, E.t] == [128, 2^64, 22, 1/2, 10]

# The Reed-Solomon code RS(4, 4)
# After Imperial College London, E4.07 Coding Theory examination (2007), question 6.

# RS(4, 4) has length 15 over GF(16) and corrects 4 errors. Its zeros are 2^1, ..., 2^8,
# where 2 is the generator a. Words have the highest power first.
use GF(16, x^4 + x^3 + 1, notation="int")
symbols = f -> word(f, order="high")
running = (first, last) -> [symbols(product([x - a^k for k in first..j])) for j in first..last]

# The generator, a factor at a time.
table(zip([x - a^k for k in 1..8], running(1, 8)), ["times", "product"])
assert running(1, 8) == [
    [1 2], [1 6 8], [1 14 10 15], [1 7 9 3 10], [1 12 10 6 14 1],
    [1 3 1 4 7 13 15], [1 4 8 3 2 1 7 6], [1 10 2 14 9 4 9 7 15]]

# The check polynomial has the other roots.
table(zip([x - a^k for k in 9..15], running(9, 15)), ["times", "product"])
assert running(9, 15) == [
    [1 5], [1 15 9], [1 2 13 1], [1 1 11 15 3], [1 7 13 7 10 10],
    [1 11 2 13 5 15 5], [1 10 9 15 8 10 10 5]]

R = rs(15, t=4, order="high", systematic=true)
print("g(x) =", R.g)
print("h(x) =", R.h)
assert R.g == x^8 + 10x^7 + 2x^6 + 14x^5 + 9x^4 + 4x^3 + 9x^2 + 7x + 15
assert R.h == x^7 + 10x^6 + 9x^5 + 15x^4 + 8x^3 + 10x^2 + 10x + 5
assert R.g * R.h == x^15 + 1

print("rank", R.k, " minimum distance", R.d)
assert R.k == 7 and R.d == 9

# g itself is a codeword of weight 9.
c = word(R.g, 15, order="high")
print("Misprint: it is printed with 14 symbols, as", [0 0 0 0 0 1 10 2 14 9 4 9 7 15], "but is", c)
assert c == [0 0 0 0 0 0 1 10 2 14 9 4 9 7 15] and c in R and weight(c) == 9

# For the codeword that starts 1, ..., 7, append zeros and divide by g.
message = [1 2 3 4 5 6 7]
rest = poly(message, order="high") * x^8
steps = []
for i in range(6, 0, step=-1) {
    digit = coeffs(rest)[i + 8]
    rest = rest - digit * x^i * R.g
    steps = steps + [[digit, symbols(digit * R.g), word(rest div x^i, 8, order="high")]]
}
T = table(steps, ["digit", "multiple", "left"])
T
assert T.digit == [1, 8, 7, 7, 11, 11, 7]
assert T.multiple == [
    [1 10 2 14 9 4 9 7 15], [8 6 9 13 7 11 7 10 5], [7 4 14 1 13 5 13 12 6], [7 4 14 1 13 5 13 12 6],
    [11 1 15 6 5 7 5 3 13], [11 1 15 6 5 7 5 3 13], [7 4 14 1 13 5 13 12 6]]
assert T.left == [
    [8 1 10 12 2 14 7 15], [7 3 1 5 5 0 5 5], [7 15 4 8 5 8 9 6], [11 10 9 8 13 4 10 6],
    [11 6 14 8 3 15 5 13], [7 1 14 6 8 0 14 13], [5 0 7 5 5 3 1 6]]

# Adding the remainder gives the codeword.
encode(R, message)
assert encode(R, message) == [1 2 3 4 5 6 7 5 0 7 5 5 3 1 6]

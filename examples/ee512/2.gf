# The smallest cyclic code that contains a word
# After EE512 Error Control Coding, "Solution for Assignment on Cyclic Codes" (2007), problem 2.

# The generator must divide both c(x) and x^7 + 1, and the smallest code has the largest one.
c = poly('0011010')
print("c(x) =", show(c, terms="ascending"))
assert c == x^2 + x^3 + x^5

explain gcd(x^7 + 1, c)
assert divmod(x^7 + 1, c) == [x^2 + 1, x^4 + x^3 + x^2 + 1]
assert divmod(c, x^4 + x^3 + x^2 + 1) == [x + 1, x^3 + x + 1]
assert divmod(x^4 + x^3 + x^2 + 1, x^3 + x + 1) == [x + 1, 0]

g = gcd(x^7 + 1, c)
assert g == x^3 + x + 1

# It is the code that the shifts of the word span.
assert cyclic(7, g) == code(circulant('0011010'))

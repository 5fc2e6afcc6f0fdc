# Square roots in GF(2^m) by squaring
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 5.

# Every element has β^(2^m) = β, so its square root is β^(2^(m-1)).
use GF(2)[x]/(x^7 + x^3 + 1)
set(terms="ascending", notation="poly")

table([[e, x^e] for e in [8, 16, 32, 64]], ["e", "x^e"])
assert [x^8, x^16, x^32, x^64] == [x + x^4, x + x^2 + x^4, x + x^2, x^2 + x^4]
print("sqrt(x) =", sqrt(x))
assert sqrt(x) == x^64

# The same for every element.
assert all([(β^64)^2 == β for β in elements()])

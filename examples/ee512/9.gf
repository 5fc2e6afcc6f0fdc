# Which of three generator matrices give cyclic codes
# After EE512 Error Control Coding, "Solution for Assignment on Cyclic Codes" (2007), problem 9.

# Only the matrix of (b) is printed. The others are the shifts of 111 that the solution implies.
g(x) = 1 + x + x^2

# (a) Length 5: g would be the generator, but leaves a remainder.
explain divmod(x^5 + 1, g)
assert x^5 + 1 == (x^3 + x^2 + 1)(x^2 + x + 1) + x
print("(a) cyclic:", is_cyclic(code(circulant('11100', 3))))
assert not is_cyclic(code(circulant('11100', 3)))

# (b) A square matrix of full rank generates the whole space.
G = [1 1 1 0 0
     0 1 1 1 0
     0 0 1 1 1
     0 0 0 1 0
     0 0 0 0 1]
print("(b) rank:", rank(G), " cyclic:", is_cyclic(code(G)))
assert rank(G) == 5 and is_cyclic(code(G))

# (c) Length 6: now g divides x^n + 1.
print("x^6 + 1 =", factor(x^6 + 1))
assert x^6 + 1 == ((x + 1)(x^2 + x + 1))^2 and divides(g, x^6 + 1)
print("(c) cyclic:", is_cyclic(code(circulant('111000', 4))))
assert code(circulant('111000', 4)) == cyclic(6, g)

# Characteristic, and pth roots
# After Imperial College London, E4.07 Coding Theory examination (2007), question 3.

# The claims are checked in every field of at most 32 elements.
fields = [GF(q) for q in 2..32 if is_prime_power(q)]

# The characteristic is the least number of ones that add up to 0. It is prime.
characteristic = F -> min([n for n in 1..F.q if sum([F(1) for i in 1..n]) == 0])
table([[F.q, characteristic(F)] for F in fields if F.m > 1], ["q", "characteristic"])

for F in fields {
    p = characteristic(F)
    assert is_prime(p) and p == F.p
    # The middle binomial coefficients vanish, so the pth power is additive.
    assert all([binomial(p, k) mod p == 0 for k in 1..p - 1])
    assert all([(u + v)^p == u^p + v^p for u in F for v in F])
    # So the pth powers are distinct, and every element has exactly one pth root.
    assert sorted([u^p for u in F]) == elements(F)
}

# The fourth roots of α^7 in GF(256) need 4n = 7 modulo 255.
use GF(256, name="α")
explain 4^-1 mod 255
n = 7 * (4^-1 mod 255) mod 255
print("n =", n, " the roots of x^4 - α^7:", roots(x^4 - α^7))
assert n == 193 and roots(x^4 - α^7) == [α^193]

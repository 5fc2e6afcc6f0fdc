# Reed-Solomon codes and their binary images
# After C. Roopnarine, "CO 331 Coding Theory" course notes (2021), chapter 7.

# 7.1.3 A (5, 2) code over GF(16), from an element of order 5.
use GF(16, x^4 + x + 1, name="α")
β = α^3
assert order(β) == 5
C = rs(5, 2, root=β)
print("g(x) =", C.g)
assert C.g == (x - β)(x - β^2)(x - β^3) and C.g == x^3 + α^11x^2 + α^2x + α^3 and C.d == 4
C.G
assert C.G == [α^3 α^2 α^11 1 0; 0 α^3 α^2 α^11 1]

# Writing each symbol in bits gives a binary code.
show(expand(C.G[0]), group=4)
assert expand(C.G[0]) == '0001 0010 0111 1000 0000'
C' = expand(C)
assert [C'.n, C'.k] == [20, 8]

# 7.1.5 A burst that touches at most e symbols of r bits is corrected.
guaranteed = (C, r) -> 1 + (C.t - 1) r
print("Misprint: the burst capability is said to equal", guaranteed(C, 4), "but that is a lower bound: it is", burst_capability(C', cyclic=true))
assert guaranteed(C, 4) == 1 and burst_capability(C', cyclic=true) == 3

# 7.1.6 The (255, 231) code over GF(256).
use GF(256, x^8 + x^4 + x^3 + x^2 + 1, name="α")
C = rs(255, 231)
C' = expand(C)
print([C.n, C.k, C.d], "corrects", C.t, "errors, and its binary image", [C'.n, C'.k], "bursts of", guaranteed(C, 8), "bits")
assert order(α) == 255 and C.g == product([x - α^i for i in 1..24])
assert [C.n, C.k, C.d, C.t] == [255, 231, 25, 12] and [C'.n, C'.k] == [2040, 1848] and guaranteed(C, 8) == 89

# A solid burst of 89 bits is corrected wherever in a symbol it starts.
for start in 0..7 {
    burst = shift(word(poly(2^89 - 1), 2040), start) over GF(2)
    assert decode(C, gather(burst)).codeword == zeros(255)
}

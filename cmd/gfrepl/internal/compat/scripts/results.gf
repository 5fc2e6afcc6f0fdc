# A result of each common kind, for every --format.
2^70; -1/3; 0.25; true; "text"; bytes("00ff"); [1, [2, 3]]; 1..4
'1011'; ['101'; '011']; x^3 + x + 1; factor(x^7 - 1); factor(360)
record(n=7, k=4); table([[1, 2], [3, 4]])
C = bch(15, t=2); C
decode(C, noise(encode(C, '1011001'), errors=2))
use GF(9)
GF(9); a^5; [a 1; 0 a^2]; x^2 + a*x + 2; random_word(4)
mceliece(16, t=2) over GF(2)
print("printed", 1, a)

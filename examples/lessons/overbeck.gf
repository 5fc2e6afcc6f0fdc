# Overbeck's distinguisher exposes a Gabidulin code

import "overbeck"
seed(1)
use GF(2^12)
C = gabidulin([a^(5 * i + 1) for i in 0..11], 4)
G = random_matrix(4, 4) * C.G
assert rank(G) == 4

# Squaring every entry moves each row of the secret matrix to the next. So an image
# adds one dimension to a Gabidulin code, however it is scrambled, and k to a random code.
R = random_matrix(4, 12)
table([[i, rank(frobenius_sum(G, i)), rank(frobenius_sum(R, i))] for i in 0..3], ["images", "Gabidulin", "random"])

# The same sums give points for the code, and with them a decoder for errors of rank 4.
found = overbeck(G)
m = random_word(4)
c = noise(m * G, rank=4)
assert decode(found, c).codeword == m * G
print("decoded an error of rank", rank_weight(c - m * G), "from the public matrix alone")

# RSA and McEliece encryption
# After C. Roopnarine, "CO 331 Coding Theory" course notes (2021), chapter 8.

# The notes describe both schemes without numbers, so these instances are our own.
# They are toys, for teaching.

# 8.2 RSA. The private exponent is the inverse of e modulo φ(n).
import "rsa"
key = rsa(61, 53, e=17)
c = rsa_encrypt(key.public, 65)
print("n =", key.n, " φ(n) =", key.phi, " d =", key.d, " c =", c, " c^d =", rsa_decrypt(key, c))
assert [key.n, key.phi, key.d, c] == [3233, 3120, 2753, 2790]
assert all([rsa_decrypt(key, rsa_encrypt(key.public, m)) == m for m in 0..key.n - 1])

# 8.3 Whoever can factor n has the private key.
assert rsa_break(key.public).d == key.d

# 8.4 McEliece hides the generator matrix G of a Goppa code as SGP.
use GF(16)
Γ = goppa(x^2 + x + a^3, elements(by="power"))
use GF(2)
G = rref(Γ.G)
G
assert [Γ.n, Γ.k, Γ.d] == [16, 8, 5]

S = circulant('11010000')
P = permutation([5i + 3 mod 16 for i in 0..15])
Ghat = S G P
Ghat
assert Ghat == ['1011010010100011'; '1000000110000111'; '1010000000111111'; '1110000100100010'
                '1000001100001001'; '1101100000101000'; '1100101010000001'; '1001001001000101']

# Encryption adds t = 2 errors.
m = '10110010'
c = encrypt(mceliece(public=Ghat, t=2), m, e='0010000000010000')
print("c =", c)
assert m Ghat == '0011111100111111' and c == '0001111100101111'

# Decryption undoes P, decodes to get mS, and undoes S.
result = decode(Γ, c P^-1)
mS = solve(G.T, result.codeword)
print("c P^-1 =", c P^-1, " error:", result.error, " mS =", mS, " m =", mS S^-1)
assert c P^-1 == '1010110100111101' and result.error == '0001000010000000' and mS == '10111101' and mS S^-1 == m

# 8.5 The suggested size is n = 4096 and t = 50.
key = mceliece(4096, t=50)
print("k =", key.k)
assert key.k == 4096 - 12 * 50 and key.k == 3496
m = random_word(key.k)
assert decrypt(key, encrypt(key.public, m)) == m

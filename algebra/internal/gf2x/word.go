package gf2x

import "math/bits"

// DivModWord is DivMod for polynomials of one word.
func DivModWord(a, f uint64) (q, rest uint64) {
	n := bits.Len64(f)
	for excess := bits.Len64(a) - n; excess >= 0; excess = bits.Len64(a) - n {
		a, q = a^f<<(excess&63), q|1<<(excess&63)
	}
	return q, a
}

// EuclidWord returns d = gcd(a, b), and the s and t of Euclid's algorithm, for which d = s·a + t·b.
func EuclidWord(a, b uint64) (d, s, t uint64) {
	var nextS, nextT uint64 = 0, 1
	for s = 1; b != 0; a, s, t, b, nextS, nextT = b, nextS, nextT, a, s, t {
		n := bits.Len64(b)
		for excess := bits.Len64(a) - n; excess >= 0; excess = bits.Len64(a) - n {
			a, s, t = a^b<<(excess&63), s^nextS<<(excess&63), t^nextT<<(excess&63)
		}
	}
	return a, s, t
}

// A WordModulus multiplies modulo a polynomial f of degree n, from 1 to 63, by Barrett's method.
type WordModulus struct {
	f, reciprocal uint64 // x^(n+63) div f
	n             uint
}

// NewWordModulus prepares for f.
func NewWordModulus(f uint64) WordModulus {
	n := bits.Len64(f) - 1
	return WordModulus{f, quotientWord([]uint64{0, 1 << (n - 1)}, []uint64{f}, n), uint(n)}
}

// Mul returns a·b mod f, for a and b that are reduced.
func (m *WordModulus) Mul(a, b uint64) uint64 {
	hi, lo := mul64(a, b)
	high, low := mul64(hi<<(-m.n&63)|lo>>(m.n&63), m.reciprocal)
	_, multiple := mul64(high<<1|low>>63, m.f)
	return lo ^ multiple
}

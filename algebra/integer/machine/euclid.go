package machine

import "math/bits"

// GCD returns the greatest common divisor of a and b, by Stein's binary method.
func GCD(a, b uint64) uint64 {
	if a, b = max(a, b), min(a, b); a>>8 > b && b != 0 {
		a %= b // subtracting would gain only two bits a step
	}
	if a == 0 || b == 0 {
		return a | b
	}
	shared := bits.TrailingZeros64(a | b)
	a, b = a>>bits.TrailingZeros64(a), b>>bits.TrailingZeros64(b)
	for a != b {
		twos := bits.TrailingZeros64(a - b)
		a, b = (max(a, b)-min(a, b))>>(twos&63), min(a, b)
	}
	return a << shared
}

// LCM returns the least common multiple of a and b, unless it is 2^64 or more.
func LCM(a, b uint64) (lcm uint64, fits bool) {
	hi, lcm := bits.Mul64(a/max(GCD(a, b), 1), b)
	return lcm, hi == 0
}

// XGCD returns d = gcd(a, b) and the s and t of Euclid's algorithm, for which d = s·a + t·b.
func XGCD(a, b uint64) (d uint64, s, t int64) {
	s = int64(min(a, 1))
	for nextS, nextT := int64(0), int64(1); b != 0; { // only the last pair, which is dropped, can overflow
		q := a / b
		a, b = b, a%b
		s, nextS = nextS, s-int64(q)*nextS
		t, nextT = nextT, t-int64(q)*nextT
	}
	return a, s, t
}

// InvMod returns the inverse of a modulo n > 0, unless they share a factor.
func InvMod(a, n uint64) (inverse uint64, ok bool) {
	d, _, t := XGCD(n, a%n)
	return uint64(t) + n&uint64(t>>63), d == 1
}

// SolveLinear returns the least t with b·t ≡ a mod n, and the period of the solutions, if there are any.
func SolveLinear(a, b, n uint64) (t, period uint64, ok bool) {
	d, _, inverse := XGCD(n, b%n)
	period = n / d
	return MulMod(a/d, uint64(inverse)+period&uint64(inverse>>63), period), period, a%d == 0
}

// Jacobi returns the Jacobi symbol (a/n), for an odd n.
func Jacobi(a, n uint64) int {
	flips := uint64(0) // its bit 1 is the sign
	for a %= n; a != 0; {
		twos := bits.TrailingZeros64(a)
		a >>= twos & 63
		flips ^= uint64(twos) << 1 & (n ^ n>>1) // (2/n) = -1 for n ≡ ±3 mod 8
		flips ^= a & n                          // reciprocity
		a, n = n%a, a
	}
	if n != 1 {
		return 0
	}
	return 1 - int(flips&2)
}

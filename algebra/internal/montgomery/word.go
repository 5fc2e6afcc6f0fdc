package montgomery

import "math/bits"

// Word is arithmetic modulo an odd P below 2^64, with R = 2^64.
type Word struct {
	P       uint64
	One     uint64 // R mod P
	Inverse uint64 // 1/P mod R
	square  uint64 // R² mod P
}

// NewWord prepares for an odd p > 1.
func NewWord(p uint64) Word {
	one := -p % p
	_, square := bits.Div64(one, 0, p)
	return Word{p, one, InverseModWord(p), square}
}

// InverseModWord returns 1/p mod 2^64, for an odd p. Each of Newton's steps doubles the 5 bits of the first guess.
func InverseModWord(p uint64) uint64 {
	inverse := 3*p ^ 2
	for range 4 {
		inverse *= 2 - p*inverse
	}
	return inverse
}

// Mul returns x·y/R mod P. One operand may be any word.
func (w Word) Mul(x, y uint64) uint64 { return w.Fold(bits.Mul64(x, y)) }

// Fold returns (hi·R + lo)/R mod P, for hi < P.
func (w Word) Fold(hi, lo uint64) uint64 {
	multiple, _ := bits.Mul64(lo*w.Inverse, w.P)
	difference, borrow := bits.Sub64(hi, multiple, 0)
	return difference + w.P&-borrow
}

// In returns x·R mod P, for any x.
func (w Word) In(x uint64) uint64 { return w.Mul(x, w.square) }

// Out undoes In.
func (w Word) Out(x uint64) uint64 { return w.Fold(0, x) }

// Add returns x + y mod P.
func (w Word) Add(x, y uint64) uint64 { return w.Sub(x, w.P-y) }

// Sub returns x - y mod P.
func (w Word) Sub(x, y uint64) uint64 {
	difference, borrow := bits.Sub64(x, y, 0)
	return difference + w.P&-borrow
}

// Pow returns x^n, both in Montgomery's form. From the low bit up, the squares
// do not wait for the products, and no branch depends on n.
func (w Word) Pow(x, n uint64) uint64 {
	power := w.One
	for ; n != 0; n >>= 1 {
		power = w.Mul(power, w.One^(w.One^x)&-(n&1))
		x = w.Mul(x, x)
	}
	return power
}

package field

import (
	"math"
	"math/bits"

	"gfrepl/algebra/internal/modp"
)

// wordPrime is arithmetic modulo a prime below 2^64.
type wordPrime struct{ modp.Divisor }

func newWordPrime(p uint64) wordPrime { return wordPrime{modp.NewDivisor(p)} }

func (w wordPrime) sum(a, b uint64) uint64 { return w.difference(a, w.P-b) }

func (w wordPrime) difference(a, b uint64) uint64 {
	d, borrow := bits.Sub64(a, b, 0)
	return d + w.P&-borrow
}

func (w wordPrime) product(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	if hi == 0 && w.P <= math.MaxUint32 {
		return w.Mod(lo)
	}
	_, rest := bits.Div64(hi, lo, w.P)
	return rest
}

func (w wordPrime) add(a, b Elem) Elem { return Label(w.sum(a.low, b.low)) }
func (w wordPrime) sub(a, b Elem) Elem { return Label(w.difference(a.low, b.low)) }
func (w wordPrime) mul(a, b Elem) Elem { return Label(w.product(a.low, b.low)) }

// inv is Euclid's algorithm. The cofactors alternate in sign, so only their
// sizes are kept.
func (w wordPrime) inv(a Elem) Elem {
	r, nextR, t, nextT, negative := w.P, a.low, uint64(0), uint64(1), false
	for nextR != 1 {
		r, nextR, t, nextT, negative = nextR, r%nextR, nextT, t+r/nextR*nextT, !negative
	}
	if negative {
		return Label(w.P - nextT)
	}
	return Label(nextT)
}

// A wideSum is a sum of products of words.
type wideSum struct{ top, middle, bottom uint64 }

func (s wideSum) plus(x, y uint64) wideSum {
	hi, lo := bits.Mul64(x, y)
	bottom, carry := bits.Add64(s.bottom, lo, 0)
	middle, carry := bits.Add64(s.middle, hi, carry)
	top, _ := bits.Add64(s.top, 0, carry)
	return wideSum{top, middle, bottom}
}

func (w wordPrime) reduce(s wideSum) uint64 {
	if s.top != 0 || s.middle >= w.P {
		_, s.middle = bits.Div64(w.Mod(s.top), s.middle, w.P)
	}
	_, rest := bits.Div64(s.middle, s.bottom, w.P)
	return rest
}

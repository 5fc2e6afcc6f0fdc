package field

import (
	"math"
	"math/big"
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

// bigPrime is arithmetic modulo a prime above 2^64.
type bigPrime struct{ p *big.Int }

func (b bigPrime) add(x, y Elem) Elem {
	z := x.Big()
	if z.Add(z, y.Big()).Cmp(b.p) >= 0 {
		z.Sub(z, b.p)
	}
	return fromBig(z)
}

func (b bigPrime) sub(x, y Elem) Elem {
	z := x.Big()
	if z.Sub(z, y.Big()).Sign() < 0 {
		z.Add(z, b.p)
	}
	return fromBig(z)
}

func (b bigPrime) mul(x, y Elem) Elem {
	quotient, rest := x.Big(), y.Big()
	quotient.QuoRem(new(big.Int).Mul(quotient, rest), b.p, rest)
	return fromBig(rest)
}

func (b bigPrime) inv(x Elem) Elem { return fromBig(new(big.Int).ModInverse(x.Big(), b.p)) }

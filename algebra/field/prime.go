package field

import (
	"math"
	"math/big"
	"math/bits"
)

// wordPrime is arithmetic modulo a prime below 2^64.
type wordPrime struct {
	p          uint64
	reciprocal uint64 // floor((2^64 - 1)/p), for Barrett's reduction
}

func newWordPrime(p uint64) wordPrime { return wordPrime{p, math.MaxUint64 / p} }

// divide returns x/p and x mod p. Barrett's estimate is at most one too small.
func (w wordPrime) divide(x uint64) (quotient, rest uint64) {
	quotient, _ = bits.Mul64(x, w.reciprocal)
	if rest = x - quotient*w.p; rest >= w.p {
		return quotient + 1, rest - w.p
	}
	return quotient, rest
}

func (w wordPrime) reduce(x uint64) uint64 {
	quotient, _ := bits.Mul64(x, w.reciprocal)
	rest := x - quotient*w.p
	return min(rest, rest-w.p) // the second wraps round unless rest >= p
}

func (w wordPrime) sum(a, b uint64) uint64 { return w.difference(a, w.p-b) }

func (w wordPrime) difference(a, b uint64) uint64 {
	d, borrow := bits.Sub64(a, b, 0)
	return d + w.p&-borrow
}

func (w wordPrime) product(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	if hi == 0 && w.p <= math.MaxUint32 {
		return w.reduce(lo)
	}
	_, rest := bits.Div64(hi, lo, w.p)
	return rest
}

func (w wordPrime) add(a, b Elem) Elem { return Label(w.sum(a.low, b.low)) }
func (w wordPrime) sub(a, b Elem) Elem { return Label(w.difference(a.low, b.low)) }
func (w wordPrime) mul(a, b Elem) Elem { return Label(w.product(a.low, b.low)) }

// inv is Euclid's algorithm. The cofactors alternate in sign, so only their
// sizes are kept.
func (w wordPrime) inv(a Elem) Elem {
	r, nextR, t, nextT, negative := w.p, a.low, uint64(0), uint64(1), false
	for nextR != 1 {
		r, nextR, t, nextT, negative = nextR, r%nextR, nextT, t+r/nextR*nextT, !negative
	}
	if negative {
		return Label(w.p - nextT)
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

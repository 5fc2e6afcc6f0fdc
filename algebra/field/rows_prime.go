package field

import (
	"math/big"
	"math/bits"

	"gfrepl/algebra/internal/modp"
)

// vectorLength is the shortest row that is worth handing to package modp.
const vectorLength = 8

// primeRows is the kernels of GF(p) for 2 < p < 2^32, where c·x + y fits a word.
type primeRows[T uint8 | uint16 | uint32] struct{ wordPrime }

func (r primeRows[T]) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	src := Symbols[T](w)[lo:hi]
	dst := Symbols[T](v)[at:][:len(src)]
	prime := r.wordPrime
	if prime.P < 1<<31 && len(src) >= vectorLength {
		modp.MulAdd(dst, src, uint32(c.low), uint32(prime.P))
		return
	}
	for i, x := range src {
		dst[i] = T(prime.Mod(uint64(dst[i]) + c.low*uint64(x)))
	}
}

func (r primeRows[T]) scale(v Vec, c Elem) { r.addMul(v, 0, Label(c.low-1), v, 0, v.n) }

func (r primeRows[T]) dot(v, w Vec) Elem {
	var hi, lo, carry uint64
	xs := Symbols[T](v)
	for i, y := range Symbols[T](w)[:len(xs)] {
		lo, carry = bits.Add64(lo, uint64(xs[i])*uint64(y), 0)
		hi += carry
	}
	return Label(bits.Rem64(hi, lo, r.P))
}

func (r primeRows[T]) eval(v Vec, x Elem) Elem {
	var sum uint64
	symbols, prime := Symbols[T](v), r.wordPrime
	for i := len(symbols) - 1; i >= 0; i-- {
		sum = prime.Mod(sum*x.low + uint64(symbols[i]))
	}
	return Label(sum)
}

// longPrimeRows is the kernels of GF(p) for 2^32 < p < 2^64.
type longPrimeRows struct{ wordPrime }

func (r longPrimeRows) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	src := Symbols[uint64](w)[lo:hi]
	dst := Symbols[uint64](v)[at:][:len(src)]
	prime := r.wordPrime
	if prime.P >= 1<<63 {
		for i, x := range src {
			dst[i] = prime.sum(dst[i], prime.product(c.low, x))
		}
		return
	}
	// Shoup's product: with c·2^64/p at hand, the quotient is at most one short.
	scaled, _ := bits.Div64(c.low, 0, prime.P)
	for i, x := range src {
		quotient, _ := bits.Mul64(scaled, x)
		term := c.low*x - quotient*prime.P
		dst[i] = prime.sum(dst[i], min(term, term-prime.P))
	}
}

func (r longPrimeRows) scale(v Vec, c Elem) { r.addMul(v, 0, Label(c.low-1), v, 0, v.n) }

func (r longPrimeRows) dot(v, w Vec) Elem {
	var top, middle, bottom, carry uint64
	xs := Symbols[uint64](v)
	for i, y := range Symbols[uint64](w)[:len(xs)] {
		hi, lo := bits.Mul64(xs[i], y)
		bottom, carry = bits.Add64(bottom, lo, 0)
		middle, carry = bits.Add64(middle, hi, carry)
		top += carry
	}
	return Label(bits.Rem64(bits.Rem64(top, middle, r.P), bottom, r.P))
}

func (r longPrimeRows) eval(v Vec, x Elem) Elem {
	var sum uint64
	symbols := Symbols[uint64](v)
	for i := len(symbols) - 1; i >= 0; i-- {
		sum = r.sum(r.product(sum, x.low), symbols[i])
	}
	return Label(sum)
}

// bigPrimeRows is the kernels of GF(p) above 2^64. They reuse their integers, and
// a dot product is reduced once.
type bigPrimeRows struct{ anyRows }

func (bigPrimeRows) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	var term, product, quotient big.Int
	scalar := c.Big()
	for i := range hi - lo {
		product.Mul(scalar, loadLimbs(&term, w.limbs(lo+i)))
		product.Add(&product, loadLimbs(&term, v.limbs(at+i)))
		quotient.QuoRem(&product, v.f.p, &term)
		storeLimbs(v.limbs(at+i), &term)
	}
}

func (bigPrimeRows) dot(v, w Vec) Elem {
	var x, y, product, sum big.Int
	for i := range v.n {
		sum.Add(&sum, product.Mul(loadLimbs(&x, v.limbs(i)), loadLimbs(&y, w.limbs(i))))
	}
	return v.f.FromBigInt(&sum)
}

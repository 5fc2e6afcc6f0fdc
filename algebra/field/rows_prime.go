package field

import (
	"sync"

	"gfrepl/algebra/internal/montgomery"
	"gfrepl/algebra/internal/simd"
)

// wordRows is the kernels that the odd primes below 2^64 share.
type wordRows[T Symbol] struct{ wordPrime }

func (wordRows[T]) scale(v Vec, c Elem) { v.scaleByAdding(c) }

func (r wordRows[T]) mulEach(v, w Vec) {
	xs := Symbols[T](v)
	if v.f.width < 64 {
		for i, y := range labels[T](w.room())[:len(xs)] {
			xs[i] = T(r.Mod(uint64(xs[i]) * uint64(y)))
		}
		return
	}
	prime := v.f.form.(*wordForm).Word
	for i, y := range labels[T](w.room())[:len(xs)] {
		xs[i] = T(prime.Mul(uint64(xs[i]), prime.In(uint64(y))))
	}
}

func (r wordRows[T]) dot(v, w Vec) Elem {
	var sum wideSum
	switch v.f.width {
	case 8:
		sum.middle, sum.bottom = simd.Dot(labels[byte](v.room())[:v.n], labels[byte](w.room())[:w.n])
	case 16:
		sum.middle, sum.bottom = simd.Dot(Symbols[uint16](v), Symbols[uint16](w))
	case 32:
		sum.middle, sum.bottom = simd.Dot(Symbols[uint32](v), Symbols[uint32](w))
	default:
		xs := v.room()[:v.n]
		for i, y := range w.room()[:len(xs)] {
			sum = sum.plus(xs[i], y)
		}
	}
	return Label(r.reduce(sum))
}

// eval is Horner's rule in x², on the even and the odd terms at once.
func (r wordRows[T]) eval(v Vec, x Elem) Elem {
	symbols, prime := Symbols[T](v.folded(x, 64)), v.f.form.(*wordForm).Word
	point := prime.In(x.low)
	square, top := prime.Mul(point, point), len(symbols)&^1
	var even, odd uint64
	if top < len(symbols) {
		even = uint64(symbols[top])
	}
	for i := top - 2; i >= 0; i -= 2 {
		even, odd = prime.Add(prime.Mul(even, square), uint64(symbols[i])), prime.Add(prime.Mul(odd, square), uint64(symbols[i+1]))
	}
	return Label(prime.Add(even, prime.Mul(odd, point)))
}

// bytePrimeRows is the kernels of GF(3) to GF(251).
type bytePrimeRows struct {
	wordRows[uint8]
	once     sync.Once
	shuffles [][32]byte
}

func (r *bytePrimeRows) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	r.once.Do(func() { r.shuffles = simd.NewPrimeShuffles(byte(r.P)) })
	simd.SubMulBytes(labels[byte](v.room())[at:], labels[byte](w.room())[lo:hi], &r.shuffles[r.P-c.low], byte(r.P))
}

// primeRows is the kernels of GF(p) for 2^8 < p < 2^64.
type primeRows[T uint16 | uint32 | uint64] struct {
	wordRows[T]
	prime *montgomery.Word
}

func (r *primeRows[T]) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	simd.SubMul(labels[T](v.room())[at:], labels[T](w.room())[lo:hi], r.P-c.low, r.prime)
}

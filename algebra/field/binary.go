package field

import (
	"math"

	"gfrepl/algebra/internal/gf2x"
)

// xorSum is addition in characteristic 2.
type xorSum struct{}

func (xorSum) add(a, b Elem) Elem {
	if len(a.wide) < len(b.wide) {
		a, b = b, a
	}
	if a.wide == "" {
		return Label(a.low ^ b.low)
	}
	sum := b.putLimbs(make([]uint64, len(a.wide)/8))
	for i, limb := range a.wideLimbs() {
		sum[i] ^= limb
	}
	return ownLimbs(sum)
}

func (x xorSum) sub(a, b Elem) Elem { return x.add(a, b) }

// barrettFactor returns x^(2m) div modulus, for a binary modulus of degree m.
// Then c div modulus = ((c div x^m)·factor) div x^m for every c of degree < 2m.
func barrettFactor(modulus Vec) Vec {
	m := modulus.n - 1
	rest, factor := modulus.f.NewVec(2*m+1), modulus.f.NewVec(m+1)
	rest.Set(2*m, One())
	for i := m; i >= 0; i-- {
		c := rest.At(m + i)
		factor.Set(i, c)
		rest.AddMulAt(i, c, modulus, 0, m+1)
	}
	return factor
}

// binaryWord is GF(2^m) for m <= 64, by carry-less products.
type binaryWord struct {
	xorSum
	m            uint
	tail, factor uint64 // the modulus and its Barrett factor, without x^m
}

func newBinaryWord(modulus Vec) *binaryWord {
	m := modulus.n - 1
	return &binaryWord{m: uint(m), tail: modulus.Slice(0, m).words[0], factor: barrettFactor(modulus).Slice(0, m).words[0]}
}

func (w *binaryWord) mul(a, b Elem) Elem {
	hi, lo := gf2x.Mul64(a.low, b.low)
	top := hi<<(64-w.m) | lo>>w.m
	hi, middle := gf2x.Mul64(top, w.factor)
	_, multiple := gf2x.Mul64(top^(hi<<(64-w.m)|middle>>w.m), w.tail)
	return Label((lo ^ multiple) & (math.MaxUint64 >> (64 - w.m)))
}

// inv is a^(2^m - 2).
func (w *binaryWord) inv(a Elem) Elem { return power(w, a, math.MaxUint64>>(64-w.m)-1) }

// binaryWide is GF(2^m) for m > 64.
type binaryWide struct {
	xorSum
	f            *Field
	tail, factor []uint64 // as in binaryWord, without high zero limbs
}

func newBinaryWide(f *Field) *binaryWide {
	trimmed := func(v Vec) []uint64 {
		v = v.Slice(0, f.degree)
		return v.words[:max(v.Last(), 0)/64+1]
	}
	return &binaryWide{f: f, tail: trimmed(f.modulus), factor: trimmed(barrettFactor(f.modulus))}
}

func (w *binaryWide) mul(a, b Elem) Elem {
	m, n := w.f.degree, w.f.width/64
	scratch, result := make([]uint64, 5*n), make([]uint64, n)
	product, multiple, top := scratch[:2*n], scratch[2*n:4*n], scratch[4*n:]
	if a.putLimbs(top); a == b {
		gf2x.Square(product, top)
	} else {
		gf2x.Mul(product, top, b.putLimbs(result))
	}
	clear(top)
	xorBits(top, 0, product, m, m)
	gf2x.Mul(multiple[:n+len(w.factor)], top, w.factor)
	xorBits(top, 0, multiple, m, m)
	gf2x.Mul(multiple[:n+len(w.tail)], top, w.tail)
	for i := range result {
		result[i] = product[i] ^ multiple[i]
	}
	result[n-1] &= math.MaxUint64 >> (64*n - m)
	return ownLimbs(result)
}

func (w *binaryWide) inv(a Elem) Elem { return tower{w.f}.inv(a) }

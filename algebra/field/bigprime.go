package field

import (
	"math"
	"slices"

	"gfrepl/algebra/internal/montgomery"
)

// stackLimbs is the longest label whose working copies are not allocated.
const stackLimbs = 16

// limbsIn returns n zeros, from a zeroed stack if they fit.
func limbsIn(stack []uint64, n int) []uint64 {
	if n > len(stack) {
		return make([]uint64, n)
	}
	return stack[:n]
}

// bigPrime is arithmetic modulo a prime above 2^64. Labels are plain residues, so
// one operand of each product is first put in Montgomery's form.
type bigPrime struct{ *montgomery.Modulus }

func (b bigPrime) add(x, y Elem) Elem {
	var stack [stackLimbs]uint64
	z := x.putLimbs(make([]uint64, b.Len()))
	b.Add(z, z, y.limbs(stack[:], len(z)))
	return ownLimbs(z)
}

func (b bigPrime) sub(x, y Elem) Elem {
	var stack [stackLimbs]uint64
	z := x.putLimbs(make([]uint64, b.Len()))
	b.Sub(z, z, y.limbs(stack[:], len(z)))
	return ownLimbs(z)
}

func (b bigPrime) mul(x, y Elem) Elem {
	var stack [stackLimbs]uint64
	z := x.putLimbs(make([]uint64, b.Len()))
	b.Product(z, z, y.limbs(stack[:], len(z)))
	return ownLimbs(z)
}

func (b bigPrime) inv(x Elem) Elem {
	z := x.putLimbs(make([]uint64, b.Len()))
	b.Inverse(z, z)
	return ownLimbs(z)
}

func (b bigPrime) Load(z []uint64, a Elem) { b.In(z, a.putLimbs(z)) }

func (b bigPrime) Store(x []uint64) Elem {
	z := make([]uint64, len(x))
	b.Out(z, x)
	return ownLimbs(z)
}

func (b bigPrime) addMul(v Vec, at int, c Elem, w Vec, lo, hi int) {
	var stack [stackLimbs]uint64
	n := b.Len()
	dst, src := v.Words()[at*n:], w.Words()[lo*n:hi*n]
	if c.IsOne() {
		b.AddRows(dst, src)
		return
	}
	if c == v.f.minusOne {
		b.SubRows(dst, src)
		return
	}
	scalar := limbsIn(stack[:], n)
	b.Load(scalar, c)
	b.MulAdd(dst, src, scalar)
}

func (b bigPrime) scale(v Vec, c Elem) {
	var stack [stackLimbs]uint64
	scalar := limbsIn(stack[:], b.Len())
	b.Load(scalar, c)
	for x := range slices.Chunk(v.Words(), len(scalar)) {
		b.Mul(x, scalar, x)
	}
}

func (b bigPrime) mulEach(v, w Vec) {
	for i := range v.n {
		b.Product(v.f.limbsAt(v.room(), i), v.f.limbsAt(v.room(), i), w.f.limbsAt(w.room(), i))
	}
}

func (b bigPrime) dot(v, w Vec) Elem {
	// A block of each row stays in the cache for all the passes over it.
	const blockLimbs = 1 << 10
	var stack [2*stackLimbs + 1]uint64
	n := b.Len()
	z, wide, block := make([]uint64, n), limbsIn(stack[:], 2*n+1), max(blockLimbs/n, 16)
	for at := 0; at < v.n; at += block {
		b.Dot(wide, v.Words()[at*n:], w.Words()[at*n:], min(block, v.n-at), 1, 1)
	}
	b.Reduce(z, wide)
	return ownLimbs(z)
}

// eval is Horner's rule on blocks of k coefficients, each a dot product with the powers of x.
func (b bigPrime) eval(v Vec, x Elem) Elem {
	const shortestBlock = 8
	var stack [2*stackLimbs + 1]uint64
	n, k := b.Len(), int(math.Sqrt(float64(2*v.n)))
	sum, point := make([]uint64, n), make([]uint64, n)
	if b.Load(point, x); k < shortestBlock {
		for i := v.n - 1; i >= 0; i-- {
			b.Mul(sum, point, sum)
			b.Add(sum, sum, v.f.limbsAt(v.room(), i))
		}
		return ownLimbs(sum)
	}
	powers, wide := v.f.NewVec(k+1), limbsIn(stack[:], 2*n+1)
	powers.Words()[0] = 1
	for i := range k {
		b.Mul(powers.f.limbsAt(powers.room(), i+1), point, powers.f.limbsAt(powers.room(), i))
	}
	for at := (v.n - 1) / k * k; at >= 0; at -= k {
		clear(wide)
		b.Dot(wide, sum, powers.f.limbsAt(powers.room(), k), 1, 1, 1)
		b.Dot(wide, v.Words()[at*n:], powers.Words(), min(k, v.n-at), 1, 1)
		b.Reduce(sum, wide)
	}
	return ownLimbs(sum)
}

// Package gf2m multiplies polynomials over GF(2) modulo a fixed one, singly and
// in rows. A residue is n words, packed as in package gf2x, or 32 bits if it fits.
//
// Short residues have kernels that use the processor's carry-less product. Long
// ones, and all under the purego build tag, go through package gf2x.
package gf2m

//go:generate go run ./gen -out clmul_amd64.s -stubs clmul_amd64.go -pkg gf2m

import (
	"math"
	"math/bits"
	"slices"
	"sync"

	"gfrepl/algebra/internal/gf2x"
	"gfrepl/algebra/internal/simd"
)

// Modulus is f = x^m + tail. It is safe for concurrent use.
//
// By Barrett's method, c div f = high + (high·factor) div x^(64n), where high is
// c div x^m, and factor is x^(2m) div f, less x^m, moved to the top of n words.
type Modulus struct {
	n      int
	spare  uint   // 64n - m
	mask   uint64 // of the top word
	whole  []uint64
	tail   []uint64 // without high zero words
	factor []uint64 // likewise
	// short says that the tail is one word, and two products with it reduce.
	short bool
	// constants is what the kernels read: spare, 64 - spare, mask, tail and factor.
	constants []uint64
	spaces    sync.Pool
}

// New prepares for the polynomial f of degree m > 1.
func New(f []uint64, m int) *Modulus {
	n := (m + 63) / 64
	r := &Modulus{n: n, spare: uint(64*n - m), whole: f, constants: make([]uint64, 3+2*n)}
	r.mask = math.MaxUint64 >> r.spare
	r.constants[0], r.constants[1], r.constants[2] = uint64(r.spare), uint64(64-r.spare), r.mask
	tail, factor := r.constants[3:][:n], r.constants[3+n:]
	copy(tail, f)
	tail[n-1] &= r.mask
	power := make([]uint64, 2*m/64+1)
	power[2*m/64] = 1 << (2 * m % 64)
	quotient, _ := gf2x.DivMod(power, f)
	var below uint64
	for i, word := range quotient[:n] {
		factor[i], below = word<<r.spare|below>>(64-r.spare), word
	}
	r.tail, r.factor = trimmed(tail), trimmed(factor)
	r.short = len(r.tail) == 1 && 2*bits.Len64(tail[0]) <= m
	r.spaces.New = func() any {
		space := make([]uint64, 7*n)
		return &space
	}
	return r
}

// trimmed drops high zero words, but keeps one.
func trimmed(x []uint64) []uint64 {
	for len(x) > 1 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// Len returns the number of words in a residue.
func (r *Modulus) Len() int { return r.n }

// Mul sets each residue of z to the product of those beside it in x and y. If y
// is a single residue, it stands beside them all. z may be x or y.
func (r *Modulus) Mul(z, x, y []uint64) { r.rows(z, x, y, 0) }

// MulAdd is Mul that adds the products to z.
func (r *Modulus) MulAdd(z, x, y []uint64) { r.rows(z, x, y, math.MaxUint64) }

func (r *Modulus) rows(z, x, y []uint64, keep uint64) {
	yStep := 0
	if len(y) != r.n {
		y, yStep = y[:len(x)], r.n
	}
	if len(x) > 0 {
		r.mulAdd(z[:len(x)], x, y, yStep, keep)
	}
}

// Mul32 is Mul for m <= 32.
func (r *Modulus) Mul32(z, x, y []uint32) { r.rows32(z, x, y, 0) }

// MulAdd32 is MulAdd for m <= 32.
func (r *Modulus) MulAdd32(z, x, y []uint32) { r.rows32(z, x, y, math.MaxUint64) }

func (r *Modulus) rows32(z, x, y []uint32, keep uint64) {
	yStep := 0
	if len(y) != 1 {
		y, yStep = y[:len(x)], 1
	}
	if len(x) > 0 {
		r.mulAdd32(z[:len(x)], x, y, yStep, keep)
	}
}

// MulWord returns x·y, for m <= 64.
func (r *Modulus) MulWord(x, y uint64) uint64 { return r.mulWord(x, y) }

// Dot sets z to the sum of the products of the residues of x and y, reduced once.
func (r *Modulus) Dot(z, x, y []uint64) {
	space := r.spaces.Get().(*[]uint64)
	defer r.spaces.Put(space)
	wide := (*space)[:2*r.n]
	clear(wide)
	r.dot(wide, x, y[:len(x)], (*space)[2*r.n:])
	r.reduce(z, wide, (*space)[2*r.n:])
}

// Dot32 is Dot for m <= 32.
func (r *Modulus) Dot32(x, y []uint32) uint64 { return r.reduceWord(0, dot32(x, y[:len(x)])) }

func (r *Modulus) reduceWord(hi, lo uint64) uint64 {
	return lo&r.mask ^ r.mulWord(hi<<r.spare|lo>>(64-r.spare), r.tail[0])
}

// reduce sets z to a product of 2n words mod f. It needs 3n words of space.
func (r *Modulus) reduce(z, wide, space []uint64) {
	n := r.n
	high, multiple := space[:n], space[n:3*n]
	for i := range high {
		high[i] = wide[n+i]<<r.spare | wide[n+i-1]>>(64-r.spare)
	}
	// Only the top words of high reach the top of its product with a short factor.
	k := len(r.factor)
	gf2x.Mul(multiple[:2*k], high[n-k:], r.factor)
	simd.Xor(high, multiple[k:2*k])
	gf2x.Mul(multiple[:n+len(r.tail)], high, r.tail)
	copy(z[:n], wide)
	simd.Xor(z, multiple[:n])
	z[n-1] &= r.mask
}

// mulAddAny sets z to z&keep + x·y, with y moving on by yStep words a residue.
func (r *Modulus) mulAddAny(z, x, y []uint64, yStep int, keep uint64) {
	if r.n == 1 {
		mulAddWords(r, z, x, y, yStep, keep)
		return
	}
	space, n := r.spaces.Get().(*[]uint64), r.n
	defer r.spaces.Put(space)
	wide, operands := (*space)[:2*n], (*space)[5*n:]
	for ; len(x) > 0; z, x, y = z[n:], x[n:], y[yStep:] {
		// The copies keep the operands off the heap.
		copy(operands, x[:n])
		if copy(operands[n:], y); &x[0] == &y[0] {
			gf2x.Square(wide, operands[:n])
		} else {
			gf2x.Mul(wide, operands[:n], operands[n:])
		}
		if keep != 0 {
			simd.Xor(wide, z[:n])
		}
		r.reduce(z, wide, (*space)[2*n:])
	}
}

func mulAddWords[T uint32 | uint64](r *Modulus, z, x, y []T, yStep int, keep uint64) {
	for i := range x {
		z[i] = z[i]&T(keep) ^ T(r.mulWordAny(uint64(x[i]), uint64(y[i*yStep])))
	}
}

func (r *Modulus) mulWordAny(x, y uint64) uint64 {
	hi, lo := gf2x.Mul64(x, y)
	high := hi<<r.spare | lo>>(64-r.spare)
	hi, _ = gf2x.Mul64(high, r.factor[0])
	_, multiple := gf2x.Mul64(high^hi, r.tail[0])
	return (lo ^ multiple) & r.mask
}

// dotAny adds the products to wide.
func (r *Modulus) dotAny(wide, x, y, space []uint64) {
	for n := r.n; len(x) > 0; x, y = x[n:], y[n:] {
		gf2x.Mul(space[:2*n], x[:n], y[:n])
		simd.Xor(wide, space[:2*n])
	}
}

func dot32Any(x, y []uint32) (sum uint64) {
	for i := range x {
		_, product := gf2x.Mul64(uint64(x[i]), uint64(y[i]))
		sum ^= product
	}
	return sum
}

// InverseWord returns 1/x for x != 0 and an irreducible f with m <= 64. It is Euclid's
// algorithm a term at a time, with a ≡ s·x and b ≡ t·x throughout.
func (r *Modulus) InverseWord(x uint64) uint64 {
	if x == 1 {
		return 1
	}
	// The first step cancels x^m, which may lie outside the word.
	shift := bits.LeadingZeros64(x) + 1 - int(r.spare)
	a, s, b, t := (r.tail[0]^x<<shift)&r.mask, uint64(1)<<shift, x, uint64(1)
	for a != 1 {
		// Equal degrees may go either way, so the labels can stand for the degrees.
		swap := -((^a&b | ^(a^b)&(a-b)) >> 63)
		a, b, s, t = a^(a^b)&swap, b^(a^b)&swap, s^(s^t)&swap, t^(s^t)&swap
		shift = (bits.Len64(a) - bits.Len64(b)) & 63
		a, s = a^b<<shift, s^t<<shift
	}
	return s
}

// Inverse returns 1/x for x != 0 and an irreducible f, without high zero words.
func (r *Modulus) Inverse(x []uint64) []uint64 {
	columns := []gf2x.Pair{{Above: slices.Clone(r.whole), Last: slices.Clone(x)}, {Last: []uint64{1}}}
	gf2x.Euclid(columns, 1)
	return columns[1].Last
}

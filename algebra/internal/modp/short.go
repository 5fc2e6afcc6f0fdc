package modp

import (
	"math/big"
	"math/bits"
	"unsafe"

	"gfrepl/algebra/internal/montgomery"
)

// Short polynomials are multiplied in quadratic time, with one reduction modulo p for
// each coefficient. The sums are taken in vectors if they fit 64 bits, and else one by one.

// FitsVectors reports whether sums of n products modulo p, below 2^64, are taken in vectors.
func FitsVectors(p uint64, n int) bool { return Vectorised() && p < 1<<30 && uint64(n+1)*p <= 3<<32 }

// MulShort sets dst to the first terms of a·b, modulo an odd p. Neither is empty, and dst is no longer than the product.
func MulShort[T Residue](dst, a, b []T, p uint64) {
	const fewestTerms = 7
	if len(b) < fewestTerms || !FitsVectors(p, len(b)) {
		mulByDots(dst, a, b, p)
		return
	}
	var stack [12 * lanes]uint32
	m, whole, space := newModulus(uint32(p)), wholeLanes(len(dst)), stack[:]
	if need := whole + convolutionSpace(len(a), len(b)); need > len(space) {
		space = make([]uint32, need)
	}
	product := space[:whole]
	convolve(product, a, b, space[whole:], m)
	sumRows(product, product, 0, []uint32{m.weight(m.unit)}, m)
	narrow(dst, product)
}

func convolutionSpace(a, b int) int { return a + b + 2*lanes }

// convolve sets dst, which is whole lanes, to the first terms of a·b/2^32. The rows of each sum are copies of a, each one place further on.
func convolve[T Residue](dst []uint32, a, b []T, space []uint32, m modulus) {
	weights, padded := space[:len(b)], space[len(b):][:len(a)+2*lanes]
	for i, x := range b {
		weights[len(b)-1-i] = uint32(x)
	}
	widen(padded[lanes:], a)
	clear(padded[:lanes])
	clear(padded[lanes+len(a):])
	for at := 0; at < min(len(dst), len(a)+len(b)-1); at += lanes {
		lo, hi := max(at-len(a)+1, 0), min(at+lanes, len(b)) // the terms of b that meet a here
		sumRows(dst[at:at+lanes], padded[lanes+at-(hi-1):], 1, weights[len(b)-hi:len(b)-lo], m)
	}
}

func mulByDots[T Residue](dst, a, b []T, p uint64) {
	for k := range dst {
		lo, hi := max(k-len(b)+1, 0), min(k+1, len(a))
		dst[k] = T(plusReversed(wideSum{}, a[lo:hi], b[k+1-hi:k+1-lo]).mod(p))
	}
}

// A wideSum is a sum of fewer than 2^32 products of residues.
type wideSum struct{ low, high, top uint64 }

// plusReversed adds the products of x with as many of y, in reverse.
func plusReversed[T Residue](s wideSum, x, y []T) wideSum {
	y = y[:len(x)]
	for i, factor := range x {
		if unsafe.Sizeof(factor) <= 2 {
			s.low += uint64(factor) * uint64(y[len(y)-1-i])
			continue
		}
		hi, lo := bits.Mul64(uint64(factor), uint64(y[len(y)-1-i]))
		var carry uint64
		s.low, carry = bits.Add64(s.low, lo, 0)
		s.high, carry = bits.Add64(s.high, hi, carry)
		s.top, _ = bits.Add64(s.top, 0, carry)
	}
	return s
}

func (s wideSum) mod(p uint64) uint64 {
	if s.top != 0 || s.high >= p {
		_, s.high = bits.Div64(s.top, s.high, p)
	}
	_, rest := bits.Div64(s.high, s.low, p)
	return rest
}

// DivideShort sets quotient to a div b, and rest to a mod b, given the inverse of b's last coefficient.
// b has two coefficients or more, rest one fewer, and quotient one more than a has beyond them.
func DivideShort[T Residue](quotient, rest, a, b []T, inverse, p uint64) {
	n := len(rest)
	for i := len(quotient) - 1; i >= 0; i-- {
		known := quotient[i+1 : min(i+1+n, len(quotient))]
		c := subMod(uint64(a[n+i]), plusReversed(wideSum{}, known, b[n-len(known):]).mod(p), p)
		if inverse != 1 {
			hi, lo := bits.Mul64(c, inverse)
			_, c = bits.Div64(hi, lo, p)
		}
		quotient[i] = T(c)
	}
	MulShort(rest, b[:n], quotient[:min(n, len(quotient))], p)
	for k, x := range a[:n] {
		rest[k] = T(subMod(uint64(x), uint64(rest[k]), p))
	}
}

func subMod(x, y, p uint64) uint64 {
	difference, borrow := bits.Sub64(x, y, 0)
	return difference + p&-borrow
}

// A ShortModulus multiplies modulo a short polynomial of degree n, through a table of the
// powers of x from the n-th up. It keeps working space, so it is not safe for concurrent use.
type ShortModulus interface {
	// Mul sets the n coefficients of dst to a·b reduced. They have from 1 to n coefficients, and dst may be either.
	Mul(dst, a, b []uint64, lengthA, lengthB int)
}

// NewShortModulus takes the n coefficients of each power from x^n to x^(2n-2), packed
// as for a Convolver, for n >= 2.
func NewShortModulus(p *big.Int, width int, powers [][]uint64) ShortModulus {
	switch width {
	case 8:
		return newWordModulus[uint8](p.Uint64(), powers)
	case 16:
		return newWordModulus[uint16](p.Uint64(), powers)
	case 32:
		return newWordModulus[uint32](p.Uint64(), powers)
	case 64:
		return newWordModulus[uint64](p.Uint64(), powers)
	}
	return newLimbModulus(p, powers)
}

func newWordModulus[T Residue](p uint64, powers [][]uint64) ShortModulus {
	const shortest = 6
	n := len(powers) + 1
	if n >= shortest && FitsVectors(p, n) {
		return newVectorModulus[T](uint32(p), powers)
	}
	s := &scalarModulus[T]{p: p, n: n, columns: make([]T, n*(n-1)), product: make([]T, 2*n-1)}
	for i, power := range powers {
		for k, c := range view[T](power)[:n] {
			s.columns[k*(n-1)+n-2-i] = c
		}
	}
	return s
}

type scalarModulus[T Residue] struct {
	p       uint64
	n       int
	columns []T // for each coefficient, its values in the powers, highest first
	product []T
}

// Mul reduces each coefficient once: those of the high half first, and then their shares with the low half.
func (s *scalarModulus[T]) Mul(dst, a, b []uint64, lengthA, lengthB int) {
	n, x, y := s.n, view[T](a)[:lengthA], view[T](b)[:lengthB]
	length := lengthA + lengthB - 1
	high := s.product[n:max(length, n)]
	for k := max(length, n) - 1; k >= 0; k-- {
		var sum wideSum
		if lo, hi := max(k-lengthB+1, 0), min(k+1, lengthA); lo < hi {
			sum = plusReversed(sum, x[lo:hi], y[k+1-hi:])
		}
		if k < n {
			sum = plusReversed(sum, high, s.columns[(k+1)*(n-1)-len(high):])
		}
		s.product[k] = T(sum.mod(s.p))
	}
	copy(view[T](dst)[:n], s.product)
}

// vectorModulus has a row for the low half of a product, and then one for each power. Two
// sums each divide by 2^32, so the powers and the weight of the low half are times 2^64.
type vectorModulus[T Residue] struct {
	modulus
	n                    int
	lift                 uint32
	rows, product, space []uint32
}

func newVectorModulus[T Residue](p uint32, powers [][]uint64) *vectorModulus[T] {
	n := len(powers) + 1
	stride := wholeLanes(n)
	v := &vectorModulus[T]{modulus: newModulus(p), n: n, rows: make([]uint32, n*stride),
		product: make([]uint32, 2*stride), space: make([]uint32, convolutionSpace(n, n))}
	v.lift = v.weight(v.unit)
	for i, power := range powers {
		widen(v.rows[(i+1)*stride:], view[T](power)[:n])
	}
	sumRows(v.rows, v.rows, 0, []uint32{v.weight(v.lift)}, v.modulus)
	return v
}

func (v *vectorModulus[T]) Mul(dst, a, b []uint64, lengthA, lengthB int) {
	n, length := v.n, lengthA+lengthB-1
	low := v.rows[:wholeLanes(n)]
	convolve(v.product, view[T](a)[:lengthA], view[T](b)[:lengthB], v.space, v.modulus)
	clear(low[copy(low, v.product[:min(length, n)]):])
	v.product[n-1] = v.lift
	sumRows(low, v.rows, len(low), v.product[n-1:max(length, n)], v.modulus)
	narrow(view[T](dst)[:n], low)
}

// limbModulus is scalarModulus for p above 2^64.
type limbModulus struct {
	*montgomery.Modulus
	n                     int
	powers, product, wide []uint64
}

func newLimbModulus(p *big.Int, powers [][]uint64) *limbModulus {
	l := &limbModulus{Modulus: montgomery.New(p), n: len(powers) + 1}
	l.product, l.wide = make([]uint64, (2*l.n-1)*l.Len()), make([]uint64, 2*l.Len()+1)
	for _, power := range powers {
		l.powers = append(l.powers, power[:l.n*l.Len()]...)
	}
	return l
}

func (l *limbModulus) Mul(dst, a, b []uint64, lengthA, lengthB int) {
	n, limbs, length := l.n, l.Len(), lengthA+lengthB-1
	square := lengthA == lengthB && &a[0] == &b[0]
	for k := max(length, n) - 1; k >= 0; k-- {
		clear(l.wide)
		lo, hi := max(k-lengthB+1, 0), min(k+1, lengthA)
		switch {
		case k >= length:
		case square: // each product but a middle one comes twice
			pairs := (hi - lo) / 2
			l.Dot(l.wide, a[lo*limbs:], a[(hi-pairs)*limbs:], pairs, 1, -1)
			double(l.wide)
			l.Dot(l.wide, a[k/2*limbs:], a[k/2*limbs:], 1-k%2, 1, 1)
		default:
			l.Dot(l.wide, a[lo*limbs:], b[(k+1-hi)*limbs:], hi-lo, 1, -1)
		}
		if k >= n {
			l.Reduce(l.product[k*limbs:], l.wide)
			continue
		}
		l.Dot(l.wide, l.product[n*limbs:], l.powers[k*limbs:], max(length-n, 0), 1, n)
		l.Reduce(dst[k*limbs:], l.wide)
	}
}

func double(limbs []uint64) {
	var carry uint64
	for i, limb := range limbs {
		limbs[i], carry = limb<<1|carry, limb>>63
	}
}

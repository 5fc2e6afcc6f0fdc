package reals

import (
	"context"
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/integer"
)

// A finding is what evaluation shows a number to be.
type finding int

const (
	undecided finding = iota
	isZero
	isNonzero
)

// The precision of a first evaluation, and those at which the search for a sign is given up.
const (
	firstBits              = 128
	mostAlgebraicBits      = 1 << 21
	mostTranscendentalBits = 1 << 16
)

// refine evaluates x at ever higher precision, up to mostBits. lacking says by how many
// bits an enclosure at some precision falls short; it is done when that is 0 or less.
func (x *Real) refine(ctx context.Context, mostBits int, lacking func(v interval, bits int) int) (v interval, done bool, err error) {
	for a := (arithmetic{ctx, firstBits}); a.bits <= mostBits; {
		more := a.bits
		if v, err = a.try(func() interval { return a.enclose(x) }); err == nil {
			more = lacking(v, a.bits)
		} else if err != errCoarse {
			return v, false, err
		}
		if more <= 0 {
			return v, true, nil
		}
		a = a.finer(max(more, a.bits/4) + guardBits)
	}
	return v, false, nil
}

// separate encloses x to so many significant bits, or finds that it is zero.
func (x *Real) separate(ctx context.Context, significant int) (v interval, found finding, err error) {
	var size heights
	gap, mostBits := size.gap(x), mostAlgebraicBits
	if size.transcendental {
		mostBits = mostTranscendentalBits
	}
	v, _, err = x.refine(ctx, mostBits, func(v interval, bits int) int {
		switch excess := float64(v.exponent()) + gap; {
		case v.sign() != 0 && v.widthExponent() <= v.exponent()-significant:
			found = isNonzero
		case v.sign() != 0:
			return bits
		case excess <= 0 || v.lo.Cmp(v.hi) == 0:
			found = isZero
		case v.exponent() > firstBits-mostExponent: // no precision helps an underflow
			return int(min(excess+1, float64(bits)))
		}
		return 0
	})
	return v, found, err
}

// heights measures an expression, to tell how near 0 it can be without being 0.
type heights struct {
	radicals       []*Real // the distinct roots
	transcendental bool
}

// gap returns a g for which |x| < 2^-g is taken to mean x = 0.
//
// For roots and arithmetic that is proved, by the bound of Burnikel, Funke, Mehlhorn, Schirra and
// Schmitt: a nonzero x of degree D is at least 1/(top^(D-1)·bottom). With logarithms or
// exponentials no such theorem is known, and with many roots D is too large to use. The gap
// is then eight times the digits of all the numbers that take part, and 512 bits more.
func (h *heights) gap(x *Real) float64 {
	const multiple, spareBits, affordableProof = 8, 512, 1 << 14
	top, bottom := h.of(x)
	ample := multiple*(top+bottom) + spareBits
	if h.transcendental {
		return ample
	}
	degree := 1.0
	for _, radical := range h.radicals {
		index, _ := radical.y.asRational().Denom().Float64()
		degree *= index
	}
	if proof := (degree-1)*top + bottom + 2; proof <= max(ample, affordableProof) {
		return proof
	}
	return max(ample, affordableProof)
}

// of writes x as a quotient of algebraic integers, and bounds log2 of the conjugates of each.
// A transcendental value counts as an integer with the digits of its argument and its own size.
func (h *heights) of(x *Real) (top, bottom float64) {
	if x.op == exact {
		return float64(x.asRational().Num().BitLen()), integer.Log2(x.asRational().Denom())
	}
	a, b := h.of(x.x)
	if x.op == power && x.y.op == exact {
		return h.ofPower(x, a, b)
	}
	var c, d float64
	if x.y != nil {
		c, d = h.of(x.y)
	}
	argument, own := x.x.bounds.magnitude(), 0.0
	switch x.op {
	case add, subtract:
		return max(a+d, b+c) + 1, b + d
	case multiply:
		return a + c, b + d
	case divide:
		return a + d, b + c
	case power:
		own = (a + b) * x.y.bounds.magnitude()
	case exp, tanh:
		own = 2 * math.Log2E * argument
	case gaussianTail:
		own = argument * argument
	}
	h.transcendental = true
	return a + b + c + d + own + 1, 0
}

func (h *heights) ofPower(x *Real, top, bottom float64) (float64, float64) {
	exponent := x.y.asRational()
	if !exponent.IsInt() {
		if !slices.ContainsFunc(h.radicals, func(r *Real) bool { return r.y.asRational().Denom().Cmp(exponent.Denom()) == 0 && same(r.x, x.x) }) {
			h.radicals = append(h.radicals, x)
		}
		// The k-th root of u/l is that of u·l^(k-1), over l.
		k, _ := exponent.Denom().Float64()
		top = top/k + bottom*(1-1/k)
	}
	if exponent.Sign() < 0 {
		top, bottom = bottom, top
	}
	times, _ := new(big.Int).Abs(exponent.Num()).Float64()
	times = min(times, math.MaxFloat64) // 0·Inf is no number
	return top * times, bottom * times
}

// same reports whether x and y were computed alike.
func same(x, y *Real) bool {
	switch {
	case x == y:
		return true
	case x == nil || y == nil || x.op != y.op || x.size != y.size:
		return false
	case x.op == exact:
		return x.asRational().Cmp(y.asRational()) == 0
	case !x.refinable():
		return *x == *y
	}
	return same(x.x, y.x) && same(x.y, y.y)
}

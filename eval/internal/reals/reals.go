// Package reals is the irrational numbers of the language.
//
// A [Real] holds a float64 for printing, bounds on the true value, and the expression that gave
// it. Arithmetic costs a few floating-point operations. A question that the bounds do not
// settle, such as a floor or a comparison, evaluates the expression in interval arithmetic at
// ever higher precision. So the answer is about the number, and never about its float64.
//
// An expression of more than [MostOperations] is dropped, which leaves the float64 and its
// bounds. A question that those do not settle gets the float64's answer, marked as not sure.
package reals

import (
	"context"
	"math"
	"math/big"

	"gfrepl/algebra/report"
)

// MostOperations bounds the expression that a Real keeps, and so the memory that it holds.
const MostOperations = 128

// An operation says how a Real came about.
type operation uint8

const (
	exact    operation = iota // a rational
	measured                  // a float64 with no history, or any result from one
	bounded                   // a result whose expression was dropped
	add
	subtract
	multiply
	divide
	power
	ln
	exp
	tanh
	atanh
	gaussianTail
)

// A Real is a real number. It is never changed once it has been returned.
type Real struct {
	float  float64 // ±Inf or 0 if the number is beyond the range of a float64
	bounds span
	// shadow is float as it would be if each operation had rounded otherwise. Bounds grow
	// without limit even in a stable iteration, and the gap to the shadow does not.
	shadow    float64
	op        operation
	size      uint8 // the operations in the expression, counted as in a tree
	isScratch bool
	bytes     uint32 // that it holds, counted likewise
	x, y      *Real
	rational  *big.Rat // if op is exact; it may be nil if float is the number itself
}

const nodeBytes = 64

// Footprint returns about how many bytes x holds.
func (x *Real) Footprint() int { return int(x.bytes) }

// Exact returns r, which must not be changed afterwards.
func Exact(r *big.Rat) *Real { return (*Scratch)(nil).Exact(r) }

// floatsOf returns r's numerator and denominator, if a float64 holds each exactly.
func floatsOf(r *big.Rat) (top, bottom float64, ok bool) {
	const mantissaBits = 53
	if r.Num().BitLen() > mantissaBits {
		return 0, 0, false
	}
	if r.IsInt() {
		return float64(r.Num().Int64()), 1, true
	}
	return float64(r.Num().Int64()), float64(r.Denom().Int64()), r.Denom().BitLen() <= mantissaBits
}

// nearestFloat is r.Float64, by one division where that rounds the true quotient.
func nearestFloat(r *big.Rat) (f float64, isExact bool) {
	top, bottom, ok := floatsOf(r)
	if !ok {
		return r.Float64()
	}
	f = top / bottom
	return f, math.FMA(f, bottom, -top) == 0
}

// IsExact reports whether x is a rational.
func (x *Real) IsExact() bool { return x.op == exact }

// IsDropped reports whether x's expression was dropped, as that of any result from it will be.
func (x *Real) IsDropped() bool { return x.op == bounded }

// IsMeasured reports whether x is no more than its float64.
func (x *Real) IsMeasured() bool { return x.op == measured }

// Float returns x as a float64. Unless x's expression was dropped, it is good to nine digits at least.
func (x *Real) Float() float64 { return x.float }

func (x *Real) refinable() bool { return x == nil || x.op != measured && x.op != bounded }

// asRational returns x if it is exact, and otherwise its float64; nil if that is infinite.
func (x *Real) asRational() *big.Rat {
	if x.rational != nil {
		return x.rational
	}
	return new(big.Rat).SetFloat64(x.float)
}

// The relative errors beyond which a float64 is replaced by a better one.
const (
	// looseError leaves floating-point arithmetic its usual results, unless digits cancel.
	looseError = 0x1p-30
	// tightError is the least that the bounds of exp and qfunc can show across their range.
	tightError = 0x1p-38
)

// result returns x op y, or op(x) if y is nil, given its value in floating point.
func (s *Scratch) result(ctx context.Context, op operation, x, y *Real, float, tolerance float64) (*Real, error) {
	if float == 0 {
		float = 0 // not -0
	}
	second, size, bytes := x, 1+int(x.size), nodeBytes+x.bytes
	if y != nil {
		second, size, bytes = y, size+int(y.size), bytes+y.bytes
	}
	if x.op == measured || second.op == measured {
		return s.Measured(float), checkFloat(float)
	}
	z := s.point(bounded, float, 0)
	if y == nil && x.isPoint() && op != gaussianTail { // so that one call of the function serves
		z.bounds, z.shadow = around(float, float), perturb(float)
	} else {
		z.bounds, z.shadow = op.bound(x, second), perturb(op.apply(x.shadow, second.shadow))
	}
	if size <= MostOperations && x.op != bounded && second.op != bounded {
		z.op, z.x, z.y, z.size, z.bytes = op, x, y, uint8(size), bytes
		underflows := float == 0 && (op == exp || op == gaussianTail) // so no better float64 exists
		if !underflows && !z.isWithin(tolerance) {
			return z.corrected(ctx, tolerance)
		}
	}
	return z, checkFloat(float)
}

// isWithin reports whether z's bounds show its float64 to have less than that relative error.
func (z *Real) isWithin(tolerance float64) bool {
	lo, hi := z.bounds.lo, z.bounds.hi
	if z.float < lo {
		lo = z.float
	} else if z.float > hi {
		hi = z.float
	}
	return hi-lo < tolerance*math.Abs(z.float)
}

// perturb moves f up or down by 2^-45 to 2^-44 of itself, as a hash of its bits decides.
func perturb(f float64) float64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	hash := 0x1p-63 * float64(int64(math.Float64bits(f)*goldenRatio))
	return f * (1 + 0x1p-45*(hash+math.Copysign(1, hash)))
}

func checkFloat(f float64) error {
	if f-f == 0 {
		return nil
	}
	return errNotFinite(f)
}

func errNotFinite(f float64) error {
	if math.IsNaN(f) {
		return errNotReal()
	}
	return errTooLarge()
}

func errNotReal() error  { return report.Errorf("the result is not a real number") }
func errTooLarge() error { return report.Errorf("the result is too large for an approximate number") }

// corrected evaluates a new z whose float64 may have lost its digits, to cancellation or to
// the ends of its range. It replaces the float64 if that is off by more than the tolerance.
func (z *Real) corrected(ctx context.Context, tolerance float64) (*Real, error) {
	const floatBits = 60
	v, found, err := z.separate(ctx, floatBits)
	switch {
	case err != nil:
		return nil, err
	case found == isZero:
		return Exact(new(big.Rat)), nil
	case found == undecided:
		return z, checkFloat(z.float)
	}
	best, _ := v.lo.Float64()
	if math.IsInf(best, 0) || !(math.Abs(z.float-best) <= tolerance*math.Abs(best)) {
		z.float = best
	}
	z.bounds, z.shadow = span{best, best}.outward(), z.float
	return z, nil
}

package reals

import "math"

// A span is an interval with float64 ends, which may be infinite.
type span struct{ lo, hi float64 }

func wholeLine() span { return span{math.Inf(-1), math.Inf(1)} }

func (s span) holdsZero() bool { return s.lo <= 0 && 0 <= s.hi }

func (s span) magnitude() float64 { return max(-s.lo, s.hi) }

// outward allows for one correct rounding of each end.
func (s span) outward() span {
	if math.IsNaN(s.lo) || math.IsNaN(s.hi) {
		return wholeLine()
	}
	return span{-above(-s.lo), above(s.hi)}
}

// above returns the next float64, or +Inf.
func above(f float64) float64 {
	bits := int64(math.Float64bits(f + 0)) // -0 + 0 is 0
	if f <= math.MaxFloat64 {
		bits += bits>>63 | 1
	}
	return math.Float64frombits(uint64(bits))
}

// Package math's functions are good to a unit or two in the last place, except
// that some ports overflow a little early, or mistake subnormal numbers.
const (
	libraryError    = 0x1p-50
	smallestTrusted = 1e-300
	largestTrusted  = 1e300
)

// image returns the values of an increasing function of package math.
func (s span) image(f func(float64) float64) span { return around(f(s.lo), f(s.hi)) }

// around allows for the errors of package math in lo and hi.
func around(lo, hi float64) span {
	lo, hi = min(lo, largestTrusted), max(hi, -largestTrusted)
	return span{lo - math.Abs(lo)*libraryError - smallestTrusted, hi + math.Abs(hi)*libraryError + smallestTrusted}.outward()
}

func hull(a, b, c, d float64) span { return span{min(a, b, c, d), max(a, b, c, d)}.outward() }

func (s span) times(t span) span { return hull(s.lo*t.lo, s.lo*t.hi, s.hi*t.lo, s.hi*t.hi) }

// ln ignores the part of s below 0.
func (s span) ln() span {
	if s.lo < smallestTrusted {
		s = span{0, max(s.hi, smallestTrusted)}
	}
	return s.image(math.Log)
}

func (s span) power(y *Real) span {
	if y.bounds == (span{0.5, 0.5}) {
		return span{math.Sqrt(max(s.lo, 0)), math.Sqrt(s.hi)}.outward()
	}
	size := span{max(s.lo, -s.hi, 0), s.magnitude()}.ln().times(y.bounds).image(math.Exp)
	switch {
	case !y.isOdd() || s.lo > 0:
		return size
	case s.hi < 0:
		return span{-size.hi, -size.lo}
	}
	return span{-size.hi, size.hi}
}

// bound returns bounds on x op y, or on op(x).
func (op operation) bound(x, y *Real) span {
	s, t := x.bounds, y.bounds
	switch op {
	case add:
		return span{s.lo + t.lo, s.hi + t.hi}.outward()
	case subtract:
		return span{s.lo - t.hi, s.hi - t.lo}.outward()
	case multiply:
		return s.times(t)
	case divide:
		if t.holdsZero() {
			return wholeLine()
		}
		return hull(s.lo/t.lo, s.lo/t.hi, s.hi/t.lo, s.hi/t.hi)
	case power:
		return s.power(y)
	case ln:
		return s.ln()
	case gaussianTail:
		scale := span{-1 / math.Sqrt2, -1 / math.Sqrt2}.outward()
		return s.times(scale).image(func(a float64) float64 { return math.Erfc(-a) / 2 })
	}
	return s.image(func(a float64) float64 { return op.apply(a, 0) })
}

// likely returns where x lies if its expression was dropped: within its bounds,
// and within a generous multiple of the gap to its shadow.
func (x *Real) likely() span {
	const margin = 4
	radius := margin * (math.Abs(x.shadow-x.float) + libraryError*math.Abs(x.float))
	if x.op != bounded || math.IsNaN(radius) {
		return x.bounds
	}
	return span{max(x.bounds.lo, x.float-radius), min(x.bounds.hi, x.float+radius)}
}

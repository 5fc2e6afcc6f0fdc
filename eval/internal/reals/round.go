package reals

import (
	"context"
	"math"
	"math/big"
	"strconv"
	"strings"

	"gfrepl/algebra/limit"
)

// A Rounding says which integer stands for a number.
type Rounding int

// The roundings. Nearest takes a half away from zero.
const (
	Floor Rounding = iota
	Ceiling
	Truncate
	Nearest
)

// steps returns how many steps of a floor make one unit: Nearest needs the halves.
func (mode Rounding) steps() int64 {
	if mode == Nearest {
		return 2
	}
	return 1
}

// from rounds a number, given the floor of its steps, which it overwrites, and whether those are whole.
func (mode Rounding) from(floor *big.Int, isWhole bool) *big.Int {
	negative := floor.Sign() < 0
	if mode == Ceiling && !isWhole || mode == Truncate && negative && !isWhole || mode == Nearest && !(negative && isWhole) {
		floor.Add(floor, big.NewInt(1))
	}
	return floor.Rsh(floor, uint(mode.steps()-1))
}

// Of rounds r/unit, for a positive unit.
func (mode Rounding) Of(r, unit *big.Rat) *big.Int {
	top, bottom := new(big.Int).Lsh(r.Num(), uint(mode.steps()-1)), r.Denom()
	if !isOne(unit) {
		top, bottom = top.Mul(top, unit.Denom()), new(big.Int).Mul(bottom, unit.Num())
	}
	floor, rest := top.DivMod(top, bottom, new(big.Int))
	return mode.from(floor, rest.Sign() == 0)
}

func isOne(unit *big.Rat) bool { return unit.IsInt() && unit.Num().BitLen() == 1 }

// Round rounds x/unit, for a positive unit. If the answer cannot be known, sure is
// false, and n is the answer for x's float64.
func Round(ctx context.Context, x *Real, unit *big.Rat, mode Rounding) (n *big.Int, sure bool, err error) {
	if x.op == exact {
		return mode.Of(x.asRational(), unit), true, nil
	}
	if n := mode.ofSpan(x.likely(), unit); n != nil {
		return n, x.op != measured || holdsDigits(x.float, unit), nil
	}
	if x.refinable() {
		if n, sure, err = x.roundByRefining(ctx, unit, mode); n != nil || err != nil {
			return n, sure, err
		}
	}
	if err := checkFloat(x.float); err != nil {
		return nil, false, err
	}
	return mode.Of(x.asRational(), unit), false, nil
}

// ofSpan rounds s/unit, or returns nil if its ends round differently.
func (mode Rounding) ofSpan(s span, unit *big.Rat) *big.Int {
	if floor, ok := (span{s.lo * float64(mode.steps()), s.hi * float64(mode.steps())}).floor(); ok && isOne(unit) {
		return mode.from(big.NewInt(int64(floor)), false) // the usual case, without fractions
	}
	lo, hi := new(big.Rat).SetFloat64(s.lo), new(big.Rat).SetFloat64(s.hi)
	if lo == nil || hi == nil {
		return nil
	}
	if n := mode.Of(lo, unit); n.Cmp(mode.Of(hi, unit)) == 0 {
		return n
	}
	return nil
}

// floor returns the floor of all of s, if s lies strictly between two integers.
func (s span) floor() (float64, bool) {
	floor := math.Floor(s.lo)
	return floor, floor < s.lo && s.hi < floor+1
}

// PlainFloor returns the floor of x, if x is plainly not an integer.
func (x *Real) PlainFloor() (float64, bool) { return x.likely().floor() }

// holdsDigits reports whether f has digits down to the unit: its last place is finer,
// or it is a short decimal, such as 0.25, exactly.
func holdsDigits(f float64, unit *big.Rat) bool {
	size, _ := unit.Float64()
	if math.Abs(f)*0x1p-52 <= size {
		return true
	}
	const heldDigits = 15
	short, _ := new(big.Rat).SetString(strconv.FormatFloat(f, 'e', heldDigits-1, 64))
	return short.Cmp(new(big.Rat).SetFloat64(f)) == 0
}

// roundByRefining encloses x within a step, and compares it with any step's edge that is inside.
// It returns nil if x cannot be enclosed so closely.
func (x *Real) roundByRefining(ctx context.Context, unit *big.Rat, mode Rounding) (n *big.Int, sure bool, err error) {
	step := new(big.Rat).Quo(unit, big.NewRat(mode.steps(), 1))
	v, done, err := (&Real{op: divide, x: x, y: Exact(step)}).refine(ctx, 2*limit.IntegerBits, func(v interval, bits int) int {
		switch {
		case v.sign() == 0: // its width may say little of the precision that it needs
			return min(v.widthExponent()+1, bits)
		case v.exponent() > limit.IntegerBits:
			return 0
		}
		return v.widthExponent() + 1
	})
	if !done {
		return nil, false, err
	}
	if err := limit.Check("the number of bits in the integer", v.exponent(), limit.IntegerBits); err != nil {
		return nil, false, err
	}
	edge, accuracy := v.hi.Int(nil)
	if accuracy == big.Above {
		edge.Sub(edge, big.NewInt(1))
	}
	order, sure := 1, true
	if v.lo.Cmp(new(big.Float).SetInt(edge)) <= 0 && (mode != Nearest || edge.Bit(0) == 1) {
		order, sure, err = Cmp(ctx, x, Exact(step.Mul(step, new(big.Rat).SetInt(edge))))
	}
	if order < 0 {
		edge.Sub(edge, big.NewInt(1))
	}
	return mode.from(edge, order == 0), sure, err
}

// IsOutOfRange reports whether x may be too large or too small for a float64 to hold its digits.
func (x *Real) IsOutOfRange() bool {
	const leastNormal = 0x1p-1022
	return x.op > bounded && (math.IsInf(x.float, 0) || math.Abs(x.float) < leastNormal)
}

// Scientific writes x to so many digits, at most 15, as in 5.07596e-435. It reports
// false if x is too near 0 for those to be found.
func (x *Real) Scientific(ctx context.Context, digits int) (string, bool) {
	const heldBits = 64
	v, found, _ := x.separate(ctx, heldBits)
	if found != isNonzero {
		return "", false
	}
	// big.Float would write out the whole power of 2, so most of the exponent is taken out first.
	a, tens := arithmetic{ctx, firstBits}, int(float64(v.exponent())*math.Log10(2))
	v, err := a.try(func() interval { return a.mul(v, a.raise(whole(10), big.NewInt(int64(-tens)))) })
	if err != nil {
		return "", false
	}
	mantissa, exponent, _ := strings.Cut(v.lo.Text('e', digits-1), "e")
	rest, _ := strconv.Atoi(exponent)
	return strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".") + "e" + strconv.Itoa(tens+rest), true
}

package reals

import (
	"cmp"
	"context"
	"math"
	"math/big"

	"gfrepl/algebra/limit"
)

// Cmp returns -1, 0 or 1 as x is below, equal to or above y. If that cannot be
// known, sure is false, and the order is that of their float64s.
func Cmp(ctx context.Context, x, y *Real) (order int, sure bool, err error) {
	switch s, t := x.likely(), y.likely(); {
	case x.op == measured || y.op == measured || x.op == exact && y.op == exact:
		return cmpFloats(x, y), true, nil
	case s.hi < t.lo:
		return -1, true, nil
	case s.lo > t.hi:
		return 1, true, nil
	case same(x, y):
		return 0, true, nil
	case !x.refinable() || !y.refinable():
		return cmpFloats(x, y), false, nil
	case x.op == exact:
		order, sure, err = Cmp(ctx, y, x)
		return -order, sure, err
	case y.op == exact:
		if order, known := x.cmpByInverse(y.asRational()); known {
			return order, true, nil
		}
	}
	v, found, err := (&Real{op: subtract, x: x, y: y}).separate(ctx, 0)
	if err != nil || found == undecided {
		return cmpFloats(x, y), false, err
	}
	return v.sign(), true, nil
}

// cmpFloats compares two float64s, or one with a rational.
func cmpFloats(x, y *Real) int {
	if x.float == y.float && (x.isRounded() || y.isRounded()) {
		if a, b := x.asRational(), y.asRational(); a != nil && b != nil {
			return a.Cmp(b)
		}
	}
	return cmp.Compare(x.float, y.float)
}

// Sign returns the sign of x, or of its float64 if that cannot be known.
func (x *Real) Sign(ctx context.Context) (int, error) {
	if x.rational != nil {
		return x.rational.Sign(), nil
	}
	if x.op <= bounded || !x.bounds.holdsZero() {
		return cmp.Compare(x.float, 0), nil
	}
	order, _, err := Cmp(ctx, x, Exact(new(big.Rat)))
	return order, err
}

// cmpByInverse compares x with r where no evaluation is needed: r is at the end of a function's
// range, or x is a root or logarithm of a rational. That is quick at any size.
func (x *Real) cmpByInverse(r *big.Rat) (order int, known bool) {
	one := big.NewRat(1, 1)
	switch {
	case (x.op == exp || x.op == gaussianTail) && r.Sign() <= 0, x.op == tanh && r.Cmp(big.NewRat(-1, 1)) <= 0:
		return 1, true
	case (x.op == tanh || x.op == gaussianTail) && r.Cmp(one) >= 0:
		return -1, true
	case x.op == power && x.x.op == exact && x.y.op == exact && x.x.asRational().Sign() > 0:
		if r.Sign() <= 0 {
			return 1, true
		}
		return cmpPower(x.x.asRational(), x.y.asRational(), r)
	case x.op == divide && x.x.isLnOfRational() && x.y.isLnOfRational():
		base := x.y.x.asRational()
		order, known = cmpPower(base, r, x.x.x.asRational())
		return -order * base.Cmp(one), known
	}
	return 0, false
}

func (x *Real) isLnOfRational() bool { return x.op == ln && x.x.op == exact }

// cmpPower compares base^(p/q) with r, both positive, as base^p with r^q, unless those are too large.
func cmpPower(base, exponent, r *big.Rat) (order int, known bool) {
	size := func(b *big.Rat, n *big.Int) float64 {
		times, _ := n.Float64()
		return math.Abs(times) * float64(max(b.Num().BitLen(), b.Denom().BitLen()))
	}
	p, q := new(big.Int).Abs(exponent.Num()), exponent.Denom()
	// Powers of many times the operands' digits would be slower than an evaluation.
	if most := 4*max(size(base, big.NewInt(1)), size(r, big.NewInt(1))) + 1<<12; max(size(base, p), size(r, q)) > min(most, 4*limit.IntegerBits) {
		return 0, false
	}
	top, bottom := base.Num(), base.Denom()
	if exponent.Sign() < 0 {
		top, bottom = bottom, top
	}
	product := func(a, b *big.Int) *big.Int {
		z := new(big.Int).Exp(a, p, nil)
		return z.Mul(z, new(big.Int).Exp(b, q, nil))
	}
	return product(top, r.Denom()).Cmp(product(bottom, r.Num())), true
}

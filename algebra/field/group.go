package field

import (
	"context"
	"math/big"
	"sync"
	"sync/atomic"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// unitGroup caches what has been computed about the nonzero elements.
type unitGroup struct {
	factors   atomic.Pointer[[]integer.Power] // of q - 1
	primitive atomic.Pointer[Elem]

	smallOnce, tablesOnce, logsOnce sync.Once
	small                           Elem
	tables                          *Tables
	logs                            []uint32
}

// units returns q - 1.
func (f *Field) units() *big.Int { return powers.Units(f.q, 1) }

func (f *Field) hasLogTable() bool { return f.size != 0 && f.size <= powerNotationSize }

const (
	// Up to easyBits, q - 1 is factored in moments. Above, its primes below
	// smoothBound are tried first, since they are all that some elements need.
	easyBits    = 128
	smoothBound = 1 << 16
)

// exponentOf returns an n with a^n = 1, and its factors. That is q - 1, unless it
// is large and its small primes are enough.
func (f *Field) exponentOf(ctx context.Context, a Elem) (*big.Int, []integer.Power, error) {
	if known := f.group.factors.Load(); known != nil {
		return f.units(), *known, nil
	}
	if f.q.BitLen() > easyBits {
		smooth := smoothPart(f.units())
		if power, err := f.Exp(ctx, a, smooth); err == nil && power.IsOne() {
			factors, err := integer.Factor(ctx, smooth)
			return smooth, factors, err
		}
	}
	factors, err := integer.FactorPowerMinusOne(ctx, f.p, f.degree)
	if err != nil && ctx.Err() != nil {
		err = report.Stopped(ctx.Err(), "it was factoring q - 1 to find an order or a primitive element, which root= of a code or the base of a log can stand in for")
	}
	if err != nil {
		return nil, nil, err
	}
	f.group.factors.Store(&factors)
	return f.units(), factors, nil
}

// smoothPart returns the greatest divisor of n > 0 with no prime above smoothBound.
func smoothPart(n *big.Int) *big.Int {
	rest := new(big.Int).Set(n)
	var d, quotient, remainder big.Int
	for divisor := int64(2); divisor < smoothBound; {
		if quotient.QuoRem(rest, d.SetInt64(divisor), &remainder); remainder.Sign() == 0 {
			rest.Set(&quotient)
		} else {
			divisor += 1 + divisor%2
		}
	}
	return rest.Quo(n, rest)
}

// Order returns the least n >= 1 with a^n = 1. It may have to factor q - 1.
func (f *Field) Order(ctx context.Context, a Elem, rec *report.Recorder) (*big.Int, error) {
	if a.IsZero() {
		return nil, report.Errorf("0 has no multiplicative order: none of its powers is 1")
	}
	if a.IsOne() && rec == nil {
		return big.NewInt(1), nil
	}
	order, factors, err := f.exponentOf(ctx, a)
	if err != nil {
		return nil, err
	}
	rec.Heading("The order of {} in {}", f.Value(a), f)
	if order.Cmp(f.units()) == 0 {
		rec.Note("It divides $q - 1 = {}$. Take a prime out of the exponent for as long as the power stays 1.", order)
	} else {
		rec.Note("It divides {}, the part of $q - 1$ made of small primes. Take a prime out for as long as the power stays 1.", order)
	}
	order, err = powers.Order(order, factors, func(exponent *big.Int) (any, bool, error) {
		power, err := f.Exp(ctx, a, exponent)
		return f.Value(power), power.IsOne(), err
	}, rec)
	if err != nil {
		return nil, err
	}
	rec.Note("The order is {}.", order)
	return order, nil
}

// IsPrimitive reports whether the powers of a are all the nonzero elements.
func (f *Field) IsPrimitive(ctx context.Context, a Elem, rec *report.Recorder) (bool, error) {
	if a.IsZero() {
		rec.Note("0 is not primitive: none of its powers is 1.")
		return false, nil
	}
	order, err := f.Order(ctx, a, rec)
	if err != nil {
		return false, err
	}
	if order.Cmp(f.units()) != 0 {
		rec.Note("That is less than $q - 1$, so {} is not primitive.", f.Value(a))
		return false, nil
	}
	rec.Note("That is $q - 1$, so {} is primitive.", f.Value(a))
	return true, nil
}

// firstCandidate skips the base field, where no element is primitive.
func (f *Field) firstCandidate() Elem {
	if f.base == nil {
		return One()
	}
	return f.Gen()
}

// Primitive returns the chosen primitive element, or else the one of least
// label, which takes factoring q - 1.
func (f *Field) Primitive(ctx context.Context) (Elem, error) {
	if !f.chosen.IsZero() {
		return f.chosen, nil
	}
	if f.hasLogTable() {
		return f.smallPrimitive(), nil
	}
	if known := f.group.primitive.Load(); known != nil {
		return *known, nil
	}
	for label := f.firstCandidate().Big(); ; label.Add(label, big.NewInt(1)) {
		candidate := fromBig(label)
		if primitive, err := f.IsPrimitive(ctx, candidate, nil); err != nil {
			return Elem{}, err
		} else if primitive {
			f.group.primitive.Store(&candidate)
			return candidate, nil
		}
	}
}

// Sqrt returns the square root of a that has the lesser label, or an error if a
// is not a square.
func (f *Field) Sqrt(ctx context.Context, a Elem) (Elem, error) {
	if f.charTwo && f.size != 0 {
		return f.Pow(a, int64(f.size/2)), nil
	}
	half := new(big.Int).Rsh(f.q, 1)
	if f.charTwo || a.IsZero() {
		return f.Exp(ctx, a, half)
	}
	if euler, err := f.Exp(ctx, a, half); err != nil {
		return Elem{}, err
	} else if !euler.IsOne() {
		return Elem{}, report.Errorf("%v is not a square in %s", f.Value(a), f.Short()).
			Hint("its square roots lie in the extension of degree 2")
	}
	root, err := f.cipolla(ctx, a)
	if other := f.Neg(root); other.Cmp(root) < 0 {
		root = other
	}
	return root, err
}

// cipolla returns a square root of the nonzero square a, in odd characteristic:
// if w^2 = t^2 - a is no square, (t + w)^((q + 1)/2) is one.
func (f *Field) cipolla(ctx context.Context, a Elem) (Elem, error) {
	half, src := new(big.Int).Rsh(f.q, 1), random.Seeded(0)
	for {
		t := f.Random(src)
		square := f.Sub(f.Mul(t, t), a)
		euler, err := f.Exp(ctx, square, half)
		if err != nil || square.IsZero() {
			return t, err
		}
		if euler.IsOne() {
			continue
		}
		exponent := new(big.Int).Add(half, big.NewInt(1))
		u, v := One(), Elem{} // u + v·w
		for i := exponent.BitLen() - 1; i >= 0 && ctx.Err() == nil; i-- {
			u, v = f.Add(f.Mul(u, u), f.Mul(f.Mul(v, v), square)), f.Mul(f.Add(u, u), v)
			if exponent.Bit(i) == 1 {
				u, v = f.Add(f.Mul(u, t), f.Mul(v, square)), f.Add(u, f.Mul(v, t))
			}
		}
		return u, ctx.Err()
	}
}

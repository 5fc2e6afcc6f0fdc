package reals

import (
	"context"
	"errors"
	"math/big"
)

// An interval encloses a number. Its ends are finite, and are never changed.
type interval struct{ lo, hi *big.Float }

func point(f *big.Float) interval { return interval{f, f} }

func whole(n int) interval { return point(new(big.Float).SetInt64(int64(n))) }

// exponentOf returns the e with 2^(e-1) <= |f| < 2^e, or for 0 one below any other.
func exponentOf(f *big.Float) int {
	if f.Sign() == 0 {
		return -2 * mostExponent
	}
	return f.MantExp(nil)
}

// exponent returns an e with |v| < 2^e.
func (v interval) exponent() int { return max(exponentOf(v.lo), exponentOf(v.hi)) }

// sign returns the sign of all of v, or 0 if v holds 0.
func (v interval) sign() int { return (v.lo.Sign() + v.hi.Sign()) / 2 }

func (v interval) negated() interval {
	return interval{new(big.Float).Neg(v.hi), new(big.Float).Neg(v.lo)}
}

// shifted returns v·2^k.
func (v interval) shifted(k int) interval {
	return interval{new(big.Float).SetMantExp(v.lo, k), new(big.Float).SetMantExp(v.hi, k)}
}

// widthExponent returns an e for which v is narrower than 2^e.
func (v interval) widthExponent() int {
	return exponentOf(arithmetic{bits: 8}.sum(v.hi, new(big.Float).Neg(v.lo), big.ToPositiveInf))
}

// mostExponent keeps numbers within 2^±mostExponent, so that no product leaves big.Float's range.
const mostExponent = 1 << 28

// An arithmetic works on intervals at one precision, rounding outwards. Its methods
// fail by a panic that [arithmetic.try] turns into an error.
type arithmetic struct {
	ctx  context.Context
	bits int
}

type failure struct{ err error }

// errCoarse says that an interval reaches a pole or an overflow, which a narrower one may not.
var errCoarse = errors.New("the precision is too low")

func (a arithmetic) try(compute func() interval) (v interval, err error) {
	defer func() {
		switch failed := recover().(type) {
		case nil:
		case failure:
			err = failed.err
		default:
			panic(failed)
		}
	}()
	return compute(), nil
}

func must(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// finer returns the arithmetic with more bits.
func (a arithmetic) finer(bits int) arithmetic { return arithmetic{a.ctx, a.bits + bits} }

func (a arithmetic) float(mode big.RoundingMode) *big.Float {
	return new(big.Float).SetPrec(uint(a.bits)).SetMode(mode)
}

func (a arithmetic) down() *big.Float { return a.float(big.ToNegativeInf) }
func (a arithmetic) up() *big.Float   { return a.float(big.ToPositiveInf) }

// ranged returns [lo, hi], with an end that is too near 0 moved outwards.
func (a arithmetic) ranged(lo, hi *big.Float) interval {
	must(a.ctx.Err())
	v := interval{lo, hi}
	if v.exponent() > mostExponent {
		if v.sign() != 0 && min(exponentOf(lo), exponentOf(hi)) > mostExponent {
			must(errTooLarge())
		}
		must(errCoarse)
	}
	if lo.Sign() != 0 && exponentOf(lo) < -mostExponent {
		v.lo = new(big.Float).SetMantExp(big.NewFloat(float64(min(lo.Sign(), 0))), -mostExponent)
	}
	if hi.Sign() != 0 && exponentOf(hi) < -mostExponent {
		v.hi = new(big.Float).SetMantExp(big.NewFloat(float64(max(hi.Sign(), 0))), -mostExponent)
	}
	return v
}

func (a arithmetic) rational(r *big.Rat) interval {
	if r.IsInt() {
		return interval{a.down().SetInt(r.Num()), a.up().SetInt(r.Num())}
	}
	return interval{a.down().SetRat(r), a.up().SetRat(r)}
}

// sum rounds x + y. big.Float would align them in full, so a far smaller
// term is replaced by one that rounds the same way.
func (a arithmetic) sum(x, y *big.Float, mode big.RoundingMode) *big.Float {
	if exponentOf(x) < exponentOf(y) {
		x, y = y, x
	}
	if negligible := exponentOf(x) - max(a.bits, int(x.Prec())) - 2; y.Sign() != 0 && exponentOf(y) < negligible {
		y = new(big.Float).SetMantExp(big.NewFloat(float64(y.Sign())), negligible)
	}
	return a.float(mode).Add(x, y)
}

func (a arithmetic) add(u, v interval) interval {
	return a.ranged(a.sum(u.lo, v.lo, big.ToNegativeInf), a.sum(u.hi, v.hi, big.ToPositiveInf))
}

func (a arithmetic) sub(u, v interval) interval { return a.add(u, v.negated()) }

// giveOrTake returns u ± 2^e.
func (a arithmetic) giveOrTake(u interval, e int) interval {
	return a.add(u, interval{big.NewFloat(-1), big.NewFloat(1)}.shifted(e))
}

func (a arithmetic) mul(u, v interval) interval {
	switch {
	case v.lo.Sign() >= 0:
		return a.ranged(a.down().Mul(u.lo, pick(u.lo, v.lo, v.hi)), a.up().Mul(u.hi, pick(u.hi, v.hi, v.lo)))
	case v.hi.Sign() <= 0:
		return a.mul(u.negated(), v.negated())
	}
	return a.add(a.mul(u, interval{v.lo, new(big.Float)}), a.mul(u, interval{new(big.Float), v.hi}))
}

func (a arithmetic) quo(u, v interval) interval {
	switch v.sign() {
	case 0:
		must(errCoarse)
	case -1:
		u, v = u.negated(), v.negated()
	}
	return a.ranged(a.down().Quo(u.lo, pick(u.lo, v.hi, v.lo)), a.up().Quo(u.hi, pick(u.hi, v.lo, v.hi)))
}

// pick chooses by the sign of f.
func pick(f, ifPositive, ifNegative *big.Float) *big.Float {
	if f.Sign() < 0 {
		return ifNegative
	}
	return ifPositive
}

// raise returns u^n.
func (a arithmetic) raise(u interval, n *big.Int) interval {
	a = a.finer(n.BitLen())
	if n.Sign() < 0 {
		u, n = a.quo(whole(1), u), new(big.Int).Neg(n)
	}
	v := whole(1)
	for i := n.BitLen() - 1; i >= 0; i-- {
		if v = a.mul(v, v); n.Bit(i) == 1 {
			v = a.mul(v, u)
		}
	}
	return v
}

package ring

import (
	"context"
	"math/big"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Integers is the ring Z/n, whose elements are 0, ..., n - 1. It is a [Ring].
type Integers struct{ n *big.Int }

// NewIntegers returns Z/n, for n >= 2.
func NewIntegers(n *big.Int) (*Integers, error) {
	if n.Cmp(big.NewInt(2)) < 0 {
		return nil, report.Errorf("the integers mod n need n >= 2, not %s", limit.Brief(n))
	}
	return &Integers{new(big.Int).Set(n)}, nil
}

// Size returns n, which must not be changed.
func (z *Integers) Size() *big.Int { return z.n }

// Element returns label itself.
func (z *Integers) Element(label *big.Int) *big.Int { return label }

// Reduce returns a mod n.
func (z *Integers) Reduce(ctx context.Context, a *big.Int, rec *report.Recorder) (*big.Int, error) {
	quotient, rest := new(big.Int).DivMod(a, z.n, new(big.Int))
	if rec != nil && quotient.Sign() != 0 {
		rec.Equation("{} = {} · {} + {} ≡ {} (mod {})", a, quotient, z.n, rest, rest, z.n)
	}
	return rest, ctx.Err()
}

func (z *Integers) wrap(a *big.Int) *big.Int { return a.Mod(a, z.n) }

// Add returns a + b.
func (z *Integers) Add(a, b *big.Int) *big.Int { return z.wrap(new(big.Int).Add(a, b)) }

// Sub returns a - b.
func (z *Integers) Sub(a, b *big.Int) *big.Int { return z.wrap(new(big.Int).Sub(a, b)) }

// Mul returns a·b.
func (z *Integers) Mul(ctx context.Context, a, b *big.Int, rec *report.Recorder) (*big.Int, error) {
	product := new(big.Int).Mul(a, b)
	if rec == nil {
		return z.wrap(product), ctx.Err()
	}
	rec.Equation("{} · {} = {}", a, b, product)
	return z.Reduce(ctx, product, rec)
}

// Inv returns 1/a, or an error unless a is coprime to n.
func (z *Integers) Inv(ctx context.Context, a *big.Int, rec *report.Recorder) (*big.Int, error) {
	inverse, err := integer.InvMod(ctx, a, z.n, nil)
	if err == nil && rec == nil {
		return inverse, nil
	}
	common, err := integer.GCD(ctx, a, z.n, nil)
	if err != nil {
		return nil, err
	}
	if common.BitLen() > 1 {
		return nil, report.Errorf("%s is not a unit of Z(%s), so it has no inverse: gcd(%[1]s, %[2]s) = %s",
			limit.Brief(a), limit.Brief(z.n), limit.Brief(common))
	}
	return integer.InvMod(ctx, a, z.n, rec)
}

// Pow returns a^n.
func (z *Integers) Pow(ctx context.Context, a, n *big.Int, rec *report.Recorder) (*big.Int, error) {
	if n.Sign() < 0 {
		inverse, err := z.Inv(ctx, a, rec)
		if err != nil || n.BitLen() == 1 {
			return inverse, err
		}
		a, n = inverse, new(big.Int).Neg(n)
	}
	return integer.PowMod(ctx, a, n, z.n, rec)
}

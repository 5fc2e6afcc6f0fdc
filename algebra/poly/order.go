package poly

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/report"
)

// Order returns the least e >= 1 such that p divides x^e - 1.
func Order(ctx context.Context, p Poly) (_ *big.Int, err error) {
	if p.Coeff(0).IsZero() {
		return nil, report.Errorf("%s has no order: its constant term is 0, so it divides no x^n - 1", brief(p))
	}
	j := begin(ctx)
	defer j.finish(&err)
	factored, err := Factor(ctx, p)
	j.must(err)
	order, times := big.NewInt(1), 1
	for _, power := range factored.Factors {
		order, times = integer.LCM(order, j.irreducibleOrder(power.Poly)), max(times, power.Times)
	}
	for reach := big.NewInt(1); reach.Cmp(big.NewInt(int64(times))) < 0; reach.Mul(reach, p.Field().Char()) {
		order.Mul(order, p.Field().Char())
	}
	return order, nil
}

func units(f *field.Field, m int) *big.Int {
	n := integer.Pow(f.Size(), m)
	return n.Sub(n, big.NewInt(1))
}

func (j *job) irreducibleOrder(p Poly) *big.Int {
	f, r := p.Field(), j.modulo(p)
	primes, err := integer.FactorPowerMinusOne(j.ctx, f.Size(), p.Degree())
	j.must(err)
	order := units(f, p.Degree())
	for _, prime := range primes {
		for range prime.Times {
			if less := new(big.Int).Quo(order, prime.Prime); r.pow(X(f), less).IsOne() {
				order = less
			}
		}
	}
	return order
}

// IsPrimitive reports whether p is irreducible with roots that generate the
// units of their field.
func IsPrimitive(ctx context.Context, p Poly, rec *report.Recorder) (_ bool, err error) {
	if ok, err := IsIrreducible(ctx, p, rec); !ok || p.Coeff(0).IsZero() {
		return false, err
	}
	j := begin(ctx)
	defer j.finish(&err)
	return j.irreducibleOrder(p).Cmp(units(p.Field(), p.Degree())) == 0, nil
}

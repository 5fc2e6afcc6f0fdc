package poly

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// The working factors over the whole field, whatever the coefficients.
func TestCoefficientsInThePrimeField(t *testing.T) {
	ctx, two, three := context.Background(), field.Binary(), prime("3")
	for _, f := range []*field.Field{
		extension(two, 2), extension(two, 6), extension(two, 36), extension(three, 4), extension(three, 24),
		extension(prime("65521"), 2), extension(extension(two, 2), 3), extension(prime("18446744073709551629"), 2),
	} {
		src, lower := random.Seeded(9), f.PrimeField()
		for degree := 1; degree <= 13; degree++ {
			for _, below := range []Poly{Random(lower, degree, src), cycle(lower, degree), must(Irreducibles{Field: lower, Degree: degree}.Random(ctx, src))} {
				p := relabelled(below, f)
				want := must(Factor(ctx, p, new(report.Recorder))).Factors
				if !slices.EqualFunc(must(Factor(ctx, p, nil)).Factors, want, func(a, b Power) bool { return a.Times == b.Times && a.Poly.Equal(b.Poly) }) {
					t.Fatalf("the factors of %v over %s", p, f.Short())
				}
				var roots []field.Elem
				for _, factor := range want {
					if factor.Poly.Degree() == 1 {
						roots = append(roots, f.Neg(factor.Poly.Coeff(0)))
					}
				}
				if slices.SortFunc(roots, field.Elem.Cmp); !slices.Equal(must(Roots(ctx, p)), roots) {
					t.Fatalf("the roots of %v over %s", p, f.Short())
				}
				if must(IsIrreducible(ctx, p, nil)) != (len(want) == 1 && want[0].Times == 1) {
					t.Fatalf("the verdict on %v over %s", p, f.Short())
				}
			}
		}
	}
}

func TestInversesAgainstTheWorking(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, _ int, src *random.Source) {
		for _, n := range []int{0, 1, 2, 9, 41, 70} {
			for _, m := range []Poly{Random(f, n, src), Random(f, 0, src).Shift(n)} {
				for _, p := range []Poly{Zero(f), X(f), Random(f, 0, src), Random(f, n, src), Random(f, n/2, src)} {
					got, err := PowMod(context.Background(), p, big.NewInt(-1), m)
					want, refusal := InvMod(context.Background(), p, m, new(report.Recorder))
					if direct, _ := InvMod(context.Background(), p, m, nil); (err == nil) != (refusal == nil) || err == nil && !(got.Equal(want) && direct.Equal(want)) {
						t.Fatalf("the inverse of %v modulo %v", p, m)
					}
				}
			}
		}
	})
}

func TestDerivativeTermByTerm(t *testing.T) {
	eachPath(t, func(t *testing.T, f *field.Field, src *random.Source) {
		for _, p := range []Poly{Zero(f), One(f), Random(f, 9, src), Random(f, unpolledRun+3, src), sparse(f, 100, src)} {
			got := p.Derivative()
			for i := range p.Degree() + 1 {
				if got.Coeff(i) != f.Mul(f.FromBigInt(big.NewInt(int64(i+1))), p.Coeff(i+1)) {
					t.Fatalf("term %d of degree %d", i, p.Degree())
				}
			}
		}
	})
}

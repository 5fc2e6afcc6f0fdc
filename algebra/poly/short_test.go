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

// eachShortField runs a test on GF(2), and on primes at each side of the kernels' bounds.
func eachShortField(t *testing.T, test func(t *testing.T, f *field.Field, src *random.Source)) {
	for _, p := range []string{
		"2", "3", "251", "257", "65521", "268435399", "1073741789", "2147483647", "2147483659", "4294967291", "4294967311",
		"4611686018427387847", "4611686018427388039", "18446744073709551557",
	} {
		t.Run(p, func(t *testing.T) { test(t, prime(p), random.Seeded(5)) })
	}
}

// shortSamples returns polynomials of this degree: a random one, and the one with the largest sums.
func shortSamples(f *field.Field, degree int, src *random.Source) []Poly {
	return []Poly{Random(f, degree, src), largest(f, degree)}
}

func TestShortProductsAndDivisions(t *testing.T) {
	eachShortField(t, func(t *testing.T, f *field.Field, src *random.Source) {
		degrees := []int{0, 1, 2, 5, 6, 7, 16, 17, 31, 32, 39, 40, 63, 64, 100}
		for _, m := range degrees {
			for _, n := range degrees {
				for i, p := range shortSamples(f, m, src) {
					q := shortSamples(f, n, src)[i]
					if !p.Mul(q).Equal(direct().schoolbook(p, q)) {
						t.Fatalf("the product of degrees %d and %d", m, n)
					}
					quotient, rest := p.DivMod(q)
					if rest.Degree() >= n || !New(direct().schoolbook(q, quotient).v).Add(rest).Equal(p) {
						t.Fatalf("the division of degrees %d and %d", m, n)
					}
				}
			}
		}
	})
}

func TestShortEuclidAgainstTheWorking(t *testing.T) {
	eachShortField(t, func(t *testing.T, f *field.Field, src *random.Source) {
		for range 60 {
			common := Random(f, src.IntN(4), src)
			p, q := common.Mul(Random(f, src.IntN(1+src.IntN(62)), src)), common.Mul(Random(f, src.IntN(1+src.IntN(62)), src))
			got, want := direct().xgcd(p, q, 0, nil), direct().xgcd(p, q, 0, new(report.Recorder))
			if !got.r.Equal(want.r) || !got.s.Equal(want.s) || !got.t.Equal(want.t) || !direct().gcd(p, q).Equal(want.r) {
				t.Fatalf("%v and %v", p, q)
			}
		}
	})
}

func TestShortPowersAgainstProducts(t *testing.T) {
	eachShortField(t, func(t *testing.T, f *field.Field, src *random.Source) {
		for _, n := range []int{1, 2, 3, 5, 6, 17, 35, 63, 64} {
			for _, m := range []Poly{Random(f, n, src), Monomial(f, field.One(), n)} {
				for _, p := range append(shortSamples(f, n-1, src), X(f)) {
					want := One(f).Mod(m)
					for e := range int64(12) {
						if got := must(PowMod(context.Background(), p, big.NewInt(e), m)); !got.Equal(want) {
							t.Fatalf("power %d modulo degree %d", e, n)
						}
						want = plainMulMod(want, p, m)
					}
				}
			}
		}
	})
}

func TestFewPoints(t *testing.T) {
	eachShortField(t, func(t *testing.T, f *field.Field, src *random.Source) {
		var points []field.Elem
		for range 40 {
			xs := f.VecOf(points...)
			ys := f.RandomVec(xs.Len(), src)
			p := must(Interpolate(context.Background(), xs, ys))
			if checkValues(t, p, xs, ys); p.Degree() >= xs.Len() {
				t.Fatalf("degree %d through %d points", p.Degree(), xs.Len())
			}
			slices.SortFunc(points, field.Elem.Cmp)
			if roots := must(Roots(context.Background(), FromRoots(f, points))); !slices.Equal(roots, points) {
				t.Fatalf("the roots %v came back as %v", points, roots)
			}
			x := f.Random(src)
			if !slices.Contains(points, x) {
				points = append(points, x)
			}
			if _, err := Interpolate(context.Background(), f.VecOf(append(points, x)...), f.NewVec(len(points)+1)); err == nil {
				t.Fatal("a repeated point was accepted")
			}
		}
	})
}

func TestEveryQuadraticAndPairOfThem(t *testing.T) {
	ctx := context.Background()
	for _, f := range []*field.Field{prime("3"), prime("5"), prime("17"), extension(field.Binary(), 2), extension(prime("3"), 2)} {
		q, _ := f.SmallSize()
		var irreducibles []Poly
		for label := q * q; label < q*q*q; label++ {
			p := must(FromLabel(ctx, f, big.NewInt(int64(label))))
			var want []field.Elem
			for x := range uint64(q) {
				if p.Eval(field.Label(x)).IsZero() {
					want = append(want, field.Label(x))
				}
			}
			if got := must(Roots(ctx, p)); !slices.Equal(got, want) {
				t.Fatalf("%v over %s has the roots %v, not %v", p, f.Short(), want, got)
			}
			if want == nil && label < 2*q*q && len(irreducibles) < 24 {
				irreducibles = append(irreducibles, p)
			}
		}
		for i, p := range irreducibles {
			for _, other := range irreducibles[:i] {
				if got := must(Factor(ctx, p.Mul(other), nil)).Factors; len(got) != 2 || !got[0].Poly.Equal(other) || !got[1].Poly.Equal(p) {
					t.Fatalf("(%v)(%v) over %s", p, other, f.Short())
				}
			}
		}
	}
}

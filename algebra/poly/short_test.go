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

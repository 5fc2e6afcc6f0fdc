package poly

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/gf2x"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// eachPath runs a test on a field for each way of multiplying, composing and finding roots.
func eachPath(t *testing.T, test func(t *testing.T, f *field.Field, src *random.Source)) {
	two, three, long := field.Binary(), prime("3"), prime("0x7"+strings.Repeat("f", 31))
	for _, f := range []*field.Field{
		three, prime("251"), prime("65521"), prime("2147483647"), prime("4294967291"), prime("2305843009213693951"), prime("18446744073709551557"), long,
		extension(two, 8), extension(two, 20), extension(two, 70), extension(three, 2), extension(prime("7"), 10), extension(prime("65521"), 2),
		extension(long, 2), extension(extension(three, 2), 4),
	} {
		t.Run(f.Short(), func(t *testing.T) { test(t, f, random.Seeded(3)) })
	}
}

// plainMulMod is the product and division of school.
func plainMulMod(p, q, m Poly) Poly {
	if p.IsZero() || q.IsZero() {
		return Zero(m.Field())
	}
	if p = direct().schoolbook(p, q); p.Degree() >= m.Degree() {
		_, p = direct().longDivision(p, m)
	}
	return p
}

// largest returns the polynomial of this degree whose coefficients have the largest label.
func largest(f *field.Field, degree int) Poly {
	last := must(f.FromLabel(new(big.Int).Sub(f.Size(), big.NewInt(1))))
	return New(f.VecOf(slices.Repeat([]field.Elem{last}, degree+1)...))
}

func TestResiduesAgainstLongDivision(t *testing.T) {
	eachPath(t, func(t *testing.T, f *field.Field, src *random.Source) {
		for _, n := range []int{1, 2, 3, 4, 5, 16, 17, 35, 36, 64, 65, 127, 128, 129} {
			for _, m := range []Poly{Random(f, n, src).Monic(), sparse(f, n, src)} {
				r, fixed := direct().modulo(m), Random(f, n-1, src)
				times := r.multiplier(fixed)
				for _, p := range []Poly{Zero(f), One(f), r.x(), Random(f, n/2, src), largest(f, n-1)} {
					if want := plainMulMod(p, fixed, m); !r.mul(p, fixed).Equal(want) || !times(p).Equal(want) || !r.square(p, 1).Equal(plainMulMod(p, p, m)) {
						t.Fatalf("degree %d is wrong modulo degree %d", p.Degree(), n)
					}
				}
			}
		}
	})
}

func TestProductsOfTheLargestCoefficients(t *testing.T) {
	eachPath(t, func(t *testing.T, f *field.Field, _ *random.Source) {
		for _, degrees := range [][2]int{{23, 23}, {24, 5}, {126, 126}, {127, 127}, {2100, 40}} {
			if p, q := largest(f, degrees[0]), largest(f, degrees[1]); !direct().transformProduct(p, q).Equal(p.Mul(q)) || !p.Mul(q).Equal(direct().schoolbook(p, q)) {
				t.Errorf("the product is wrong at degrees %v", degrees)
			}
		}
	})
}

func TestBinaryTransformAgainstItsKernel(t *testing.T) {
	f, src := field.Binary(), random.Seeded(4)
	n := 64 * 4090
	m, p, q := Random(f, n, src), Random(f, n-1, src), Random(f, n-9, src)
	r := direct().modulo(m)
	if _, ok := r.barrett().quotients.(*binaryDomain); !ok {
		t.Fatal("the modulus is too short for the transform")
	}
	_, rest := gf2x.DivMod(p.Mul(q).v.Words(), m.v.Words())
	if want := fromWords(f, rest); !r.mul(p, q).Equal(want) || !r.multiplier(q)(p).Equal(want) || !r.reduce(p.Mul(q)).Equal(want) {
		t.Error("the remainders differ")
	}
}

func TestComposerAgainstHorner(t *testing.T) {
	eachPath(t, func(t *testing.T, f *field.Field, src *random.Source) {
		for _, n := range []int{2, 33, 130} {
			factor := Random(f, n/2, src)
			m := factor.Mul(Random(f, n-n/2, src))
			r, p, image, want := direct().modulo(m), Random(f, n-1, src), Random(f, n-1, src), Zero(f)
			for _, c := range slices.Backward(p.v.Elems()) {
				want = r.mul(want, image).Add(Constant(f, c))
			}
			for _, uses := range []int{1, 5} {
				c := r.composer(image, uses)
				if !c.apply(p).Equal(want) {
					t.Fatalf("wrong at degree %d, for %d uses", n, uses)
				}
				if c.prepare(direct().modulo(factor)); !c.apply(p).Equal(want.Mod(factor)) {
					t.Fatalf("wrong modulo a factor of degree %d, for %d uses", n/2, uses)
				}
			}
		}
		p, q, x := Random(f, 150, src), Random(f, 5, src), f.Random(src)
		if must(Compose(t.Context(), p, q)).Eval(x) != p.Eval(q.Eval(x)) {
			t.Error("a long composition is wrong")
		}
	})
}

func TestPlantedRootsAreFound(t *testing.T) {
	eachPath(t, func(t *testing.T, f *field.Field, src *random.Source) {
		rootless := must(Irreducibles{Field: f, Degree: 3}.Random(t.Context(), src))
		for _, n := range []int{0, 1, 2, 3, 40} {
			want := append(f.RandomVec(n, src).Elems(), field.Elem{}, field.One(), field.One())[:n+n%4]
			p := FromRoots(f, want).Mul(rootless)
			slices.SortFunc(want, field.Elem.Cmp)
			if got := must(Roots(t.Context(), p)); !slices.Equal(got, slices.Compact(want)) {
				t.Errorf("got %d roots of degree %d", len(got), p.Degree())
			}
		}
	})
}

func TestPlantedFactorsOfOneDegreeAreFound(t *testing.T) {
	check := func(t *testing.T, f *field.Field, degree, count int, src *random.Source) {
		var want []Poly
		for range count {
			want = append(want, must(Irreducibles{Field: f, Degree: degree}.Random(t.Context(), src)))
		}
		slices.SortFunc(want, Poly.Cmp)
		want = slices.CompactFunc(want, Poly.Equal)
		got := must(Factor(t.Context(), direct().product(want), nil)).Factors
		if !slices.EqualFunc(got, want, func(a Power, b Poly) bool { return a.Times == 1 && a.Poly.Equal(b) }) {
			t.Errorf("got %d of %d factors of degree %d", len(got), len(want), degree)
		}
	}
	eachPath(t, func(t *testing.T, f *field.Field, src *random.Source) {
		check(t, f, 1, 9, src)
		check(t, f, 3, 5, src)
	})
	check(t, prime("251"), 2, 100, random.Seeded(1))
	check(t, extension(field.Binary(), 8), 2, 100, random.Seeded(1))
}

// Without room for the conjugates of x, roots are told apart in the whole field.
func TestRootsWithoutConjugates(t *testing.T) {
	for _, f := range []*field.Field{extension(field.Binary(), 20), extension(prime("7"), 10)} {
		j, want := direct(), f.RandomVec(9, random.Seeded(5)).Elems()
		s := &rootFinder{j: j, r: j.modulo(FromRoots(f, want)), k: f}
		s.chooseValues()
		if factors := s.allFactors(); len(factors) != len(want) || !j.product(factors).Equal(s.r.m) {
			t.Errorf("%v: got %v", f, factors)
		}
	}
}

func TestShortEuclidAgainstItsWorking(t *testing.T) {
	eachPath(t, func(t *testing.T, f *field.Field, src *random.Source) {
		for trial := range 24 {
			common := Random(f, trial%3, src)
			p, q := Random(f, src.IntN(1+trial), src).Mul(common), sparse(f, 1+src.IntN(1+trial), src).Mul(common)
			got, want := direct().xgcd(p, q, 0, nil), direct().xgcd(p, q, 0, new(report.Recorder))
			if !got.r.Equal(want.r) || !got.s.Equal(want.s) || !got.t.Equal(want.t) || !direct().gcd(p, q).Equal(want.r) {
				t.Fatalf("%v and %v: got %v, want %v", p, q, got, want)
			}
		}
	})
}

func TestTreeAgainstBlocks(t *testing.T) {
	eachPath(t, func(t *testing.T, f *field.Field, src *random.Source) {
		j, n := direct(), 2*tuningOf(f).rows+19
		p, xs := Random(f, n+5, src), f.RandomVec(n, src)
		values := j.evaluateByTree(j.newPoints(xs), p)
		if !values.Equal(j.evaluateByBlocks(p, xs)) || values.At(n-1) != p.Eval(xs.At(n-1)) {
			t.Error("the values differ")
		}
		first, ratio := f.Random(src), f.Random(src)
		for i := range n {
			xs.Set(i, f.Mul(first, f.Pow(ratio, int64(i))))
		}
		if !j.evaluateGeometric(p, first, ratio, n).Equal(j.evaluateByBlocks(p, xs)) {
			t.Error("the values at a progression differ")
		}
	})
}

func TestDivisorMultipliesBack(t *testing.T) {
	eachPath(t, func(t *testing.T, f *field.Field, src *random.Source) {
		for _, n := range []int{0, tuningOf(f).newton/2 + 3} {
			q := Random(f, n, src)
			d := NewDivisor(q, 2*n+5)
			for _, degree := range []int{n / 2, 2*n + 5, 2 * n, 4 * n} {
				p := Random(f, degree, src)
				if quotient, rest, err := d.Divide(t.Context(), p); err != nil || rest.Degree() >= n || !quotient.Mul(q).Add(rest).Equal(p) {
					t.Errorf("degree %d by degree %d does not multiply back: %v", degree, n, err)
				}
			}
		}
	})
}

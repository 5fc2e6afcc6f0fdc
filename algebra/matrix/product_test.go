package matrix

import (
	"context"
	"math/big"
	"runtime"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

// extension has the first irreducible modulus of its degree.
func extension(base *field.Field, degree int) *field.Field {
	return field.Extend(base, must(poly.Irreducibles{Field: base, Degree: degree}.First(context.Background(), 1))[0].Coeffs())
}

// primeBelow returns the field of the largest prime below 2^bits.
func primeBelow(bits uint) *field.Field {
	p := new(big.Int).Lsh(big.NewInt(1), bits)
	for p.Sub(p, big.NewInt(1)); !p.ProbablyPrime(0); {
		p.Sub(p, big.NewInt(2))
	}
	return prime(p.String())
}

// methodsOf lists the methods that are right over f, however slow.
func methodsOf(f *field.Field) []method {
	methods := []method{byRows, byDots}
	if !f.IsPrime() || f.Width() >= 64 {
		methods = append(methods, byPlanes)
	}
	if f.IsPrime() && f.Width() <= 64 {
		methods = append(methods, byWords)
	}
	if f.CharTwo() {
		methods = append(methods, byBits)
	}
	if f.CharTwo() && f.Width() == 8 {
		methods = append(methods, byBytes)
	}
	return methods
}

func TestEveryMethodOfMultiplying(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	two, three, src := field.Binary(), prime("3"), random.Seeded(12)
	for _, f := range []*field.Field{
		three, primeBelow(8), primeBelow(16), primeBelow(20), primeBelow(32), primeBelow(33), primeBelow(64), primeBelow(65), primeBelow(255),
		extension(two, 2), extension(two, 3), extension(two, 4), extension(two, 5), extension(two, 8), extension(two, 13), extension(two, 32), extension(two, 50), extension(two, 70),
		extension(three, 2), extension(three, 5), extension(three, 12), extension(prime("7"), 10), extension(primeBelow(16), 3),
		extension(primeBelow(61), 2), extension(primeBelow(70), 2), extension(extension(three, 2), 2), extension(extension(two, 4), 3),
	} {
		shared := map[method]*job{} // so each job meets several shapes
		for _, how := range methodsOf(f) {
			shared[how] = &job{ctx: t.Context(), total: 2 * smallWork}
		}
		for _, s := range [][3]int{{1, 1, 1}, {7, 13, 9}, {1, splitDepth + 9, 2}, {1, 2, 4200}, {530, 2, 1}, {10, 20, 70}} {
			a, b, c := must(Random(t.Context(), f, s[0], s[1], src)), must(Random(t.Context(), f, s[1], s[2], src)), must(Random(t.Context(), f, s[0], s[2], src))
			want := must(Add(c, schoolProduct(a, b)))
			for _, how := range methodsOf(f) {
				got := c.Clone()
				if err := got.mulAddBy(how, shared[how], a, b); err != nil || !got.Equal(want) {
					t.Errorf("%v: method %d is wrong for %s and %s (%v)", f, how, a.shape(), b.shape(), err)
				}
			}
		}
	}
}

// The counts are Karatsuba's, Toom's, and the least possible for GF(8).
func TestFormsSufficeAndAreFew(t *testing.T) {
	for _, c := range []struct {
		p             string
		degree, forms int
	}{{"2", 2, 3}, {"2", 3, 6}, {"3", 2, 3}, {"7", 4, 7}, {"251", 20, 39}} {
		if _, count := must(newByForms(t.Context(), extension(prime(c.p), c.degree))).planes(); count != c.forms {
			t.Errorf("GF(%s^%d) has %d forms, want %d", c.p, c.degree, count, c.forms)
		}
	}
	src := random.Seeded(13)
	for _, p := range []string{"2", "3", "5"} {
		for degree := 2; degree < 20; degree++ {
			f := extension(prime(p), degree)
			a, got := must(Random(t.Context(), f, 3, 3, src)), zeros(f, 3, 3)
			if err := got.mulAddBy(byPlanes, &job{ctx: t.Context()}, a, a); err != nil || !got.Equal(schoolProduct(a, a)) {
				t.Errorf("%v: wrong product by forms (%v)", f, err)
			}
		}
	}
}

func TestStrassenOnUnevenSides(t *testing.T) {
	src := random.Seeded(17)
	for _, s := range samples() {
		for _, shape := range [][3]int{{2 * s.side, 2 * s.side, 2 * s.side}, {s.side + 1, 2*s.side + 3, s.side + 9}} {
			a, b, got := must(Random(t.Context(), s.f, shape[0], shape[1], src)), must(Random(t.Context(), s.f, shape[1], shape[2], src)), must(Random(t.Context(), s.f, shape[0], shape[2], src))
			want := must(Add(got, schoolProduct(a, b)))
			if err := got.mulAddStrassen(&job{ctx: t.Context()}, a, b); err != nil || !got.Equal(want) {
				t.Errorf("%v: wrong product of %s and %s (%v)", s.f, a.shape(), b.shape(), err)
			}
		}
	}
}

func TestSparseFactorsAndWords(t *testing.T) {
	src := random.Seeded(18)
	for _, s := range samples() {
		const n = 70
		perm, m := src.Perm(n), must(Random(t.Context(), s.f, n, 530, src))
		if !must(Mul(t.Context(), must(Permutation(s.f, perm)), m)).Equal(m.PickRows(perm)) {
			t.Errorf("%v: wrong product by a permutation", s.f)
		}
		for _, m := range []*Matrix{m, m.Transpose()} {
			w := must(Random(t.Context(), s.f, m.cols, 1, src))
			if !m.MulVec(w.Column(0)).Equal(schoolProduct(m, w).Column(0)) {
				t.Errorf("%v: wrong product of %s and a word", s.f, m.shape())
			}
		}
	}
}

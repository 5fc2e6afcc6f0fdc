package galois

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func gf(p int64, m int) *field.Field {
	return must(New(context.Background(), integer.Pow(big.NewInt(p), m)))
}

// randomExtension has a random modulus of degree m over base.
func randomExtension(base *field.Field, m int, src *random.Source) *field.Field {
	for {
		modulus := poly.New(field.Concat(base.RandomVec(m, src), base.VecOf(field.One())))
		if f, err := WithModulus(context.Background(), modulus); err == nil {
			return f
		}
	}
}

// The labels, less p^m, were recorded from a search in PARI/GP.
func TestDefaultModuli(t *testing.T) {
	for _, c := range [][3]int64{
		{2, 17, 9}, {2, 32, 175}, {2, 64, 27}, {2, 65, 27}, {2, 128, 135}, {2, 571, 1061}, {3, 2, 5}, {3, 3, 7}, {3, 4, 5},
		{3, 40, 5}, {3, 41, 7}, {5, 2, 7}, {7, 24, 74}, {65537, 2, 65540}, {65537, 8, 3}, {65537, 5, 65540},
	} {
		f := gf(c[0], int(c[1]))
		if got := f.Modulus().Slice(0, f.Degree()).Label(); got != field.Label(uint64(c[2])) {
			t.Errorf("%v: got %v, want %d", f, got.Big(), c[2])
		}
	}
	for m := 2; m <= 16; m++ {
		if !must(poly.IsPrimitive(t.Context(), poly.New(gf(2, m).Modulus()), nil)) {
			t.Errorf("the textbook modulus of degree %d is not primitive", m)
		}
	}
	for _, q := range []int64{-4, 0, 1, 6, 100} {
		if _, err := New(t.Context(), big.NewInt(q)); err == nil {
			t.Errorf("GF(%d) was built", q)
		}
	}
}

// The labels were recorded from GAP's ConwayPolynomial.
func TestConway(t *testing.T) {
	for _, c := range [][3]int64{
		{2, 1, 3}, {2, 6, 91}, {2, 8, 285}, {2, 10, 1135}, {2, 12, 4331}, {2, 15, 32821}, {2, 16, 65581}, {2, 18, 267267},
		{2, 24, 16901801}, {2, 31, 2147483657}, {3, 1, 4}, {3, 2, 17}, {3, 4, 137}, {3, 6, 908}, {3, 12, 532505}, {5, 2, 47},
		{5, 4, 747}, {7, 3, 641}, {11, 6, 1821613}, {101, 2, 20000}, {101, 4, 104078482},
	} {
		if got := must(Conway(t.Context(), gf(c[0], 1), int(c[1]))).Label(); got.Int64() != c[2] {
			t.Errorf("conway(%d, %d) has label %v, want %d", c[0], c[1], got, c[2])
		}
	}
}

func TestEmbeddingsAreCompatibleHomomorphisms(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(1)
	for _, p := range []int64{2, 3} {
		prime := gf(p, 1)
		fields := []*field.Field{prime, gf(p, 2), gf(p, 3), gf(p, 4), gf(p, 12), gf(p, 24)}
		for _, m := range []int{2, 3, 4, 6, 8, 12} {
			fields = append(fields, randomExtension(prime, m, src))
		}
		fields = append(fields, randomExtension(fields[6], 3, src), randomExtension(fields[8], 2, src))
		embeddings := map[[2]*field.Field]*Embedding{}
		for _, sub := range fields {
			for _, super := range fields {
				if sub.Degree() < super.Degree() && super.Degree()%sub.Degree() == 0 {
					embeddings[[2]*field.Field{sub, super}] = must(Embed(ctx, sub, super))
				}
			}
		}
		for _, e := range embeddings {
			checkHomomorphism(t, e, src)
			for _, top := range fields {
				next, x := embeddings[[2]*field.Field{e.super, top}], e.sub.Random(src)
				if next != nil && next.Up(e.Up(x)) != embeddings[[2]*field.Field{e.sub, top}].Up(x) {
					t.Fatalf("%v reaches %v differently through %v", e.sub, top, e.super)
				}
			}
		}
	}
}

func checkHomomorphism(t *testing.T, e *Embedding, src *random.Source) {
	x, y, z := e.sub.Random(src), e.sub.Random(src), e.super.Random(src)
	if e.Up(e.sub.Mul(x, y)) != e.super.Mul(e.Up(x), e.Up(y)) || e.Up(e.sub.Add(x, y)) != e.super.Add(e.Up(x), e.Up(y)) {
		t.Fatalf("%v to %v is no homomorphism", e.sub, e.super)
	}
	_, inside := e.Down(z)
	if back, ok := e.Down(e.Up(x)); !ok || back != x || inside != (len(must(e.Conjugates(t.Context(), z))) == 1) {
		t.Fatalf("%v to %v does not come back down", e.sub, e.super)
	}
	scaled := e.Coords(z)
	if scaled.Scale(x); !scaled.Equal(e.Coords(e.super.Mul(e.Up(x), z))) {
		t.Fatalf("coordinates of %v over %v are not linear", e.super, e.sub)
	}
	minimal := must(e.MinPoly(t.Context(), z, nil))
	if !e.UpPoly(minimal).Eval(z).IsZero() || !must(poly.IsIrreducible(t.Context(), minimal, nil)) {
		t.Fatalf("%v is no minimal polynomial", minimal)
	}
	if minimal.Degree() == e.Degree() {
		trace, norm := must(e.Trace(t.Context(), z, nil)), must(e.Norm(t.Context(), z, nil))
		if e.sub.Neg(trace) != minimal.Coeff(e.Degree()-1) || alternate(e.sub, norm, e.Degree()) != minimal.Coeff(0) {
			t.Fatalf("the trace and norm do not match %v", minimal)
		}
	}
}

func TestExpandMatchesCoords(t *testing.T) {
	for _, degrees := range [][2]int{{1, 1}, {1, 3}, {1, 8}, {1, 13}, {1, 32}, {1, 64}, {1, 65}, {2, 6}} {
		e := must(Embed(t.Context(), gf(2, degrees[0]), gf(2, degrees[1])))
		v := e.super.RandomVec(70, random.Seeded(1))
		for j, row := range e.Expand(v) {
			for i := range v.Len() {
				if row.At(i) != e.Coords(v.At(i)).At(j) {
					t.Fatalf("%v: coordinate %d of symbol %d is wrong", e.super, j, i)
				}
			}
		}
	}
}

func TestFactorUnityMatchesGeneralFactoring(t *testing.T) {
	for _, f := range []*field.Field{gf(2, 1), gf(3, 1), gf(2, 2), gf(3, 2), gf(11, 1)} {
		for n := 1; n <= 22; n++ {
			got := must(FactorUnity(t.Context(), f, n, gf(2, 4), new(report.Recorder)))
			want := must(poly.Factor(t.Context(), poly.Monomial(f, field.One(), n).Sub(poly.One(f)), nil))
			if !slices.EqualFunc(got.Factors, want.Factors, func(a, b poly.Power) bool { return a.Poly.Equal(b.Poly) && a.Times == b.Times }) {
				t.Errorf("x^%d - 1 over %v: got %v, want %v", n, f, got, want)
			}
		}
	}
}

func TestRootOfUnityWithoutFactoring(t *testing.T) {
	f := must(Splitting(t.Context(), gf(2, 1), 263))
	if root := must(RootOfUnity(t.Context(), f, 263)); f.Degree() != 131 || root.IsOne() || !f.Pow(root, 263).IsOne() {
		t.Errorf("got %v in %v", f.Value(root), f)
	}
}

func TestHandMethodsMatchTheField(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(3)
	for _, f := range []*field.Field{gf(13, 1), gf(2, 4), gf(5, 2), gf(2, 70), randomExtension(gf(2, 2), 3, src)} {
		for range 20 {
			x, y, n, rec := f.Random(src), f.Random(src), int64(src.IntN(200)-100), new(report.Recorder)
			if must(Product(ctx, f, x, y, rec)) != f.Mul(x, y) || !x.IsZero() && must(Power(ctx, f, x, big.NewInt(n), rec)) != f.Pow(x, n) {
				t.Fatalf("%v: a product or power of %v is wrong", f, f.Value(x))
			}
		}
	}
}

func ExampleEmbed() {
	ctx := context.Background()
	four, _ := New(ctx, big.NewInt(4))
	sixteen, _ := New(ctx, big.NewInt(16))
	e, _ := Embed(ctx, four, sixteen)
	minimal, _ := e.MinPoly(ctx, sixteen.Gen(), nil)
	fmt.Println(sixteen.Value(e.Up(four.Gen())))
	fmt.Println(e.UpPoly(minimal))
	// Output:
	// a^5
	// x^2 + x + a^5
}

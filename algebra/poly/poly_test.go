package poly

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/random"
)

// direct runs the algorithms outside any call.
func direct() *job { return begin(context.Background()) }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func number(text string) *big.Int {
	n, ok := new(big.Int).SetString(text, 0)
	if !ok {
		panic("not a number: " + text)
	}
	return n
}

func prime(p string) *field.Field { return must(field.Prime(context.Background(), number(p))) }

func extension(base *field.Field, m int) *field.Field {
	return field.Extend(base, must(Irreducibles{Field: base, Degree: m}.First(context.Background(), 1))[0].Coeffs())
}

// of returns the polynomial with these labels as coefficients, constant first.
func of(f *field.Field, labels ...uint64) Poly {
	v := f.NewVec(len(labels))
	for i, label := range labels {
		v.Set(i, field.Label(label))
	}
	return New(v)
}

// eachField runs a test on a field of each kind, with a degree that passes the
// kind's thresholds and is still quick.
func eachField(t *testing.T, test func(t *testing.T, f *field.Field, size int, src *random.Source)) {
	two, three := field.Binary(), prime("3")
	for _, kind := range []struct {
		f    *field.Field
		size int
	}{
		{two, 3000}, {three, 600}, {prime("251"), 300}, {prime("65521"), 300}, {prime("65537"), 600}, {prime("4294967291"), 300},
		{prime("18446744073709551557"), 300}, {prime("18446744073709551629"), 40}, {prime("0x7" + strings.Repeat("f", 61) + "ed"), 40},
		{extension(two, 2), 300}, {extension(two, 8), 300}, {extension(two, 12), 300}, {extension(two, 32), 60}, {extension(two, 64), 40},
		{extension(two, 163), 40}, {extension(three, 2), 300}, {extension(three, 11), 40},
		{extension(extension(two, 2), 3), 300}, {extension(extension(two, 8), 3), 40},
	} {
		t.Run(kind.f.Short(), func(t *testing.T) { test(t, kind.f, kind.size, random.Seeded(7)) })
	}
}

func sparse(f *field.Field, degree int, src *random.Source) Poly {
	return Monomial(f, field.One(), degree).Add(Random(f, 0, src).Shift(src.IntN(degree))).Add(Random(f, 0, src).Shift(src.IntN(degree) / 8))
}

func TestProductsAgainstSchoolbook(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, size int, src *random.Source) {
		j := direct()
		for _, degrees := range [][2]int{{0, 0}, {size, 1}, {size, size / 2}, {size / 2, size / 2}, {min(size, 140), min(size, 127)}, {min(size, 270), 33}} {
			p, q := Random(f, degrees[0], src), Random(f, degrees[1], src)
			want := j.schoolbook(p, q)
			if !p.Mul(q).Equal(want) || p.Degree() > q.Degree() && !j.karatsuba(p, q).Equal(want) {
				t.Errorf("the product is wrong at degrees %v", degrees)
			}
			if !j.square(q).Equal(j.schoolbook(q, q)) {
				t.Errorf("the square is wrong at degree %d", q.Degree())
			}
		}
	})
}

func TestDivisionMultipliesBack(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, size int, src *random.Source) {
		for _, q := range []Poly{Random(f, 0, src), Random(f, 1, src), Random(f, size/3, src), Random(f, size, src), sparse(f, size, src), X(f).Shift(5)} {
			for _, degree := range []int{0, size, 2 * size, 3*size + 1} {
				p := Random(f, degree, src)
				quotient, rest := p.DivMod(q)
				if rest.Degree() >= q.Degree() || !quotient.Mul(q).Add(rest).Equal(p) {
					t.Errorf("degree %d by degree %d does not multiply back", degree, q.Degree())
				}
				if q.Degree() > 0 && !direct().modulo(q).reduce(p).Equal(rest) {
					t.Errorf("a prepared modulus of degree %d leaves another remainder from degree %d", q.Degree(), degree)
				}
			}
		}
	})
}

func TestDivisionWithAVeryLongQuotient(t *testing.T) {
	f, src := field.Binary(), random.Seeded(1)
	p, q := Random(f, 2*longestBinaryQuotient+99, src), Random(f, 777, src)
	if quotient, rest := p.DivMod(q); rest.Degree() >= q.Degree() || !quotient.Mul(q).Add(rest).Equal(p) {
		t.Error("the division does not multiply back")
	}
}

func TestPowersAndComposition(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, _ int, src *random.Source) {
		ctx, p, q, x := t.Context(), Random(f, 9, src), Random(f, 3, src), f.Random(src)
		for _, inner := range []Poly{q, Random(f, 0, src).Shift(2), Zero(f)} {
			if got, want := must(Compose(ctx, p, inner)).Eval(x), p.Eval(inner.Eval(x)); got != want {
				t.Errorf("(%v)(%v) is wrong at %v", p, inner, f.Value(x))
			}
		}
		power := One(f)
		for n := range 12 {
			if !must(Pow(ctx, q, n)).Equal(power) || !must(PowMod(ctx, q, big.NewInt(int64(n)), p)).Equal(power.Mod(p)) {
				t.Errorf("(%v)^%d is wrong", q, n)
			}
			power = power.Mul(q)
		}
		// Modulo an irreducible, exponents count modulo q^m - 1.
		m := must(Irreducibles{Field: f, Degree: 4}.Random(ctx, src))
		huge := new(big.Int).Lsh(powers.Units(f.Size(), 4), 70)
		if got := must(PowMod(ctx, q, huge.Sub(huge, big.NewInt(2)), m)); !got.Equal(must(PowMod(ctx, q, big.NewInt(-2), m))) || !got.Mul(q).Mul(q).Mod(m).IsOne() {
			t.Errorf("a huge power of %v mod %v is wrong", q, m)
		}
	})
}

func TestDerivativeAndLabels(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, _ int, src *random.Source) {
		p, q := Random(f, 150, src), Random(f, 7, src)
		if !p.Mul(q).Derivative().Equal(p.Derivative().Mul(q).Add(p.Mul(q.Derivative()))) || !X(f).Derivative().IsOne() {
			t.Error("the product rule fails")
		}
		if !must(FromLabel(t.Context(), f, p.Label())).Equal(p) || X(f).Label().Cmp(f.Size()) != 0 {
			t.Error("the label does not read back")
		}
		if r := Random(f, 7, src); q.Cmp(r) != q.Label().Cmp(r.Label()) {
			t.Error("Cmp is not the order of labels")
		}
	})
}

func TestInterpolationPassesThroughThePoints(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, size int, src *random.Source) {
		if q, small := f.SmallSize(); small {
			size = min(size, q, 150)
		}
		p, xs, ys := Random(f, size-1, src), f.NewVec(size), f.NewVec(size)
		for i, label := range src.Perm(size) {
			xs.Set(i, field.Label(uint64(label)))
			ys.Set(i, p.Eval(xs.At(i)))
		}
		if got := must(Interpolate(t.Context(), xs, ys)); !got.Equal(p) {
			t.Errorf("got %v, want %v", got, p)
		}
	})
}

func TestText(t *testing.T) {
	sixteen := field.Extend(field.Binary(), of(field.Binary(), 1, 1, 0, 0, 1).Coeffs())
	for _, c := range []struct{ got, want string }{
		{Zero(sixteen).String(), "0"},
		{of(sixteen, 7, 8, 0, 13, 1).String(), "x^4 + a^13 x^3 + a^3 x + a^10"},
		{of(prime("3"), 2, 2, 1).String(), "x^2 + 2x + 2"},
		{of(must(sixteen.WithNotation(field.Poly)), 0, 3).String(), "(a + 1)x"},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestRefusals(t *testing.T) {
	ctx, f := t.Context(), prime("5")
	x, zero := X(f), Zero(f)
	for want, err := range map[string]error{
		"the degree would be 67108864": errorOf(Pow(ctx, x.Shift(1), limit.Degree)),
		"the degree would be 68719476": errorOf(Compose(ctx, x.Shift(1<<18), x.Shift(1<<18-2))),
		"no factorisation":             errorOf(Factor(ctx, zero, nil)),
		"every element is a root":      errorOf(Roots(ctx, zero)),
		"division by the zero":         errorOf(PowMod(ctx, x, big.NewInt(2), zero)),
		"they share the factor x":      errorOf(InvMod(ctx, x, x.Shift(1), nil)),
		"its constant term is 0":       errorOf(Order(ctx, x)),
		"the point 1 is given twice":   errorOf(Interpolate(ctx, of(f, 1, 1).v, of(f, 1, 2).v)),
		"the number of divisors":       errorOf(Divisors(ctx, x.Shift(623).Sub(One(f)))),
		"the number of irreducible":    errorOf(Irreducibles{Field: f, Degree: 40}.All(ctx)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLongWorkStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	f, src := prime("7"), random.Seeded(1)
	p, q := Random(f, 200000, src), Random(f, 190000, src)
	_, _, recurrenceErr := BerlekampMassey(ctx, p.v, nil)
	for i, err := range []error{
		errorOf(Factor(ctx, p, nil)), errorOf(GCD(ctx, p, q, nil)), errorOf(Product(ctx, p, q)),
		errorOf(PowMod(ctx, q, big.NewInt(99), p)), errorOf(Irreducibles{Field: f, Degree: 8}.All(ctx)), recurrenceErr,
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d returned %v", i, err)
		}
	}
}

package poly

import (
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

func checkValues(t *testing.T, p Poly, xs, values field.Vec) {
	t.Helper()
	if values.Len() != xs.Len() {
		t.Fatalf("%d values for %d points", values.Len(), xs.Len())
	}
	for i, x := range xs.Elems() {
		if values.At(i) != p.Eval(x) {
			t.Fatalf("degree %d is wrong at point %d of %d", p.Degree(), i, xs.Len())
		}
	}
}

func TestEvaluationAgainstHorner(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, size int, src *random.Source) {
		size = min(max(size, 67), 290)
		for _, n := range []int{0, 1, 17, size} {
			xs := f.RandomVec(n, src)
			points := must(NewPoints(t.Context(), xs))
			for _, p := range []Poly{Zero(f), Random(f, 0, src), Random(f, 65, src), Random(f, size+9, src)} {
				checkValues(t, p, xs, must(points.Evaluate(t.Context(), p)))
				checkValues(t, p, xs, must(Evaluate(t.Context(), p, xs)))
			}
		}
	})
}

func TestGeometricEvaluationAgainstHorner(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, size int, src *random.Source) {
		for _, c := range [][2]field.Elem{{f.Random(src), f.Random(src)}, {field.One(), f.Gen()}, {{}, field.One()}, {field.One(), {}}} {
			p, xs := Random(f, 13+src.IntN(size/2), src), f.NewVec(13+src.IntN(size/2))
			for i := range xs.Len() {
				xs.Set(i, f.Mul(c[0], f.Pow(c[1], int64(i))))
			}
			checkValues(t, p, xs, must(EvaluateGeometric(t.Context(), p, c[0], c[1], xs.Len())))
		}
	})
}

func TestPowerSumsAgainstTheirDefinition(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, size int, src *random.Source) {
		for _, n := range []int{0, 1, min(size, 100)} {
			xs, cs := f.RandomVec(n, src), f.RandomVec(n, src)
			points := must(NewPoints(t.Context(), xs))
			for _, count := range []int{0, n / 2, n + 3} {
				terms := cs.Clone()
				for k, got := range must(points.PowerSums(t.Context(), cs, count)).Elems() {
					if got != terms.Eval(field.One()) {
						t.Fatalf("sum %d of %d points is wrong", k, n)
					}
					terms = direct().mulEach(terms, xs)
				}
			}
		}
	})
}

func TestKeyEquationAgreesWithXGCD(t *testing.T) {
	eachField(t, func(t *testing.T, f *field.Field, size int, src *random.Source) {
		p, q := Random(f, size, src), Random(f, size-1, src)
		wantD, _, wantT, _ := XGCD(t.Context(), p, q, size/2, nil)
		if d, cofactor, err := KeyEquation(t.Context(), p, q, size/2); err != nil || !d.Equal(wantD) || !cofactor.Equal(wantT) {
			t.Errorf("the rows differ: %v", err)
		}
	})
}

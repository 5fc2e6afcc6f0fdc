package quantum

import (
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

func bicycleOf(tb testing.TB, l, m int) *Code {
	a := [][2]int{{3, 0}, {0, 1}, {0, 2}}
	if m == 12 {
		a = [][2]int{{3, 0}, {0, 2}, {0, 7}}
	}
	return must(Bicycle(tb.Context(), field.Binary(), l, m, a, [][2]int{{0, 3}, {1, 0}, {2, 0}}, nil))
}

// withMixedRow has the same stabilisers, but its first generator has both types, which also hides the symmetries.
func withMixedRow(tb testing.TB, c *Code) *Code {
	generators := c.generators.Clone()
	generators.Row(0).Add(generators.Row(generators.Rows() / 2))
	return must(Stabilizer(tb.Context(), generators, nil))
}

// twistedToric is the cyclic XZZX code [[t² + (t + 1)², 1, 2t + 1]], which no renaming makes CSS.
func twistedToric(tb testing.TB, t int) *Code {
	n := t*t + (t+1)*(t+1)
	generators := must(matrix.New(field.Binary(), n, 2*n))
	for i := range n {
		for at, j := range []int{0, 2*t + 2, 1, 2*t + 1} {
			generators.Set(i, at/2*n+(i+j)%n, field.One())
		}
	}
	return must(Stabilizer(tb.Context(), generators, nil))
}

func TestDistancesOfSparseCodesThatAreNotCSS(t *testing.T) {
	for d, c := range map[int]*Code{5: twistedToric(t, 2), 7: twistedToric(t, 3), 9: twistedToric(t, 4), 6: withMixedRow(t, bicycleOf(t, 6, 6))} {
		if got := Weight(must(c.Lightest(t.Context(), Any, nil))); got != d || c.IsCSS() || c.cssFrame() != nil {
			t.Errorf("the code of length %d has d = %d, not %d", c.n, got, d)
		}
	}
}

func BenchmarkDistance(b *testing.B) {
	for name, build := range map[string]func() *Code{
		"144":         func() *Code { return bicycleOf(b, 12, 6) },
		"288":         func() *Code { return bicycleOf(b, 12, 12) },
		"108-mixed":   func() *Code { return withMixedRow(b, bicycleOf(b, 9, 6)) },
		"144-mixed":   func() *Code { return withMixedRow(b, bicycleOf(b, 12, 6)) },
		"85-twisted":  func() *Code { return twistedToric(b, 6) },
		"113-twisted": func() *Code { return twistedToric(b, 7) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(build().Lightest(b.Context(), Any, nil))
			}
		})
	}
}

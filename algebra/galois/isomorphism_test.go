package galois

import (
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

func TestRootsOfModulusMatchSplitting(t *testing.T) {
	src := random.Seeded(6)
	for _, c := range []struct {
		p           int64
		prime, d, m int
	}{
		{2, 2, 2, 18}, {2, 2, 16, 48}, {3, 3, 9, 18}, {5, 5, 5, 10}, // towers of Artin and Schreier
		{2, 3, 9, 18}, {2, 7, 7, 21}, {3, 2, 2, 12}, {3, 2, 8, 16}, {7, 5, 5, 10}, {7, 3, 3, 6}, {65537, 2, 4, 4},
		{998244353, 2, 2, 6}, {1<<61 - 1, 3, 3, 6}, {1<<61 - 1, 2, 4, 8},
	} {
		ground := gf(c.p, 1)
		sub := randomExtension(ground, c.d, src)
		for _, f := range []*field.Field{randomExtension(ground, c.m, src), randomExtension(sub, c.m/c.d, src)} {
			got := must(rootsOfModulus(t.Context(), sub, f, c.prime))
			slices.SortFunc(got, field.Elem.Cmp)
			if want := must(poly.Roots(t.Context(), poly.New(lift(f, sub.Modulus())))); !slices.Equal(got, want) {
				t.Errorf("%v in %v: got %v, want %v", sub, f, got, want)
			}
		}
	}
}

package weight

import (
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
)

func TestFullestFlatsLeaveTheLeastSupports(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(1)
	for trial := range 60 {
		// Swapping the halves keeps [A B; B A].
		k, half := 1+trial%3, 4+trial%7
		a, _ := matrix.Random(ctx, field.Binary(), k, half, src)
		b, _ := matrix.Random(ctx, field.Binary(), k, half, src)
		top, _ := matrix.Beside(a, b)
		bottom, _ := matrix.Beside(b, a)
		g, _ := matrix.Stack(top, bottom)
		g, _ = matrix.IndependentRows(ctx, g)
		n, swap := 2*half, []int{}
		for j := range n {
			swap = append(swap, (j+half)%n)
		}
		want, err := Hierarchy(ctx, g, nil)
		if err != nil {
			t.Fatal(err)
		}
		for r := 1; r < g.Rows(); r++ {
			if got, _ := fullestFlat(ctx, g, g.Rows()-r, 0, orbitsOf(n, [][]int{swap}[:trial%2])); n-got != want[r-1] {
				t.Errorf("%v: d_%d is %d, not %d", g, r, want[r-1], n-got)
			}
		}
	}
}

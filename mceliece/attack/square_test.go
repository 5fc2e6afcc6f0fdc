package attack

import (
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
)

// Small random codes often have a square that is a little too small.
func TestRandomCodesAreNotDistinguished(t *testing.T) {
	src, short := random.Seeded(7), 0
	for trial := range 1500 {
		f, n := gf([]int64{2, 2, 3, 4, 16}[trial%5]), 2+src.IntN(60)
		c := must(code.FromGenerator(t.Context(), must(matrix.Random(t.Context(), f, 1+src.IntN(min(n, 12)), n, src))))
		d := must(Distinguish(t.Context(), c, nil))
		if d.Distinguished() {
			t.Errorf("%v: %+v", f, d)
		}
		if d.Code.Dimension < d.Code.Random {
			short++
		}
	}
	if short < 100 {
		t.Errorf("only %d squares fell short, which tests little", short)
	}
}

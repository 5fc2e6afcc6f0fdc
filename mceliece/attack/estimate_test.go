package attack

import (
	"fmt"
	"math"
	"testing"
)

// The figures were computed apart from this package. The program of Esser and Bellini gives
// the same, except that it has no MMT and stops its search early for Dumer on the third row.
func TestEstimateReproducesTheTable(t *testing.T) {
	for sizes, want := range map[Sizes]string{
		{3488, 2720, 64, 0, false}:         "173.4 151.4 151.4 (5 47) 148.6 (8 76) 142.3 (14 10 167)",
		{6688, 5024, 128, 0, false}:        "295.7 268.0 267.9 (8 77) 261.7 (14 135) 248.4 (24 17 291)",
		{8192, 6528, 128, 0, false}:        "334.1 303.2 303.0 (10 97) 294.4 (18 175) 277.7 (28 20 348)",
		{24646, 12323, 134, 12323, false}:  "167.3 146.1 146.6 (2 28) 146.6 (2 28) 146.6 (2 1 28)",
		{24646, 12323, 142, 12323, true}:   "168.5 147.1 147.5 (2 28) 147.5 (2 28) 147.3 (4 3 74)",
		{81946, 40973, 264, 40973, false}:  "301.5 276.5 276.8 (2 33) 276.8 (2 33) 276.7 (4 3 86)",
		{35338, 17669, 132, 17669, false}:  "166.3 145.3 145.7 (2 30) 145.7 (2 30) 145.7 (2 1 30)",
		{35338, 17669, 134, 17669, false}:  "168.3 147.3 147.6 (2 30) 147.6 (2 30) 147.6 (2 1 30)",
		{115274, 57637, 264, 57637, false}: "302.5 277.6 277.8 (2 34) 277.8 (2 34) 277.8 (2 1 34)",
	} {
		c := must(Estimate(t.Context(), sizes, FreeMemory))
		got := fmt.Sprintf("%.1f %.1f %.1f (%d %d) %.1f (%d %d) %.1f (%d %d %d)",
			c[0].Work, c[1].Work, c[2].Work, c[2].P, c[2].L, c[3].Work, c[3].P, c[3].L, c[4].Work, c[4].P, c[4].Q, c[4].L)
		if got != want {
			t.Errorf("%v:\n got %s\nwant %s", sizes, got, want)
		}
	}
}

func TestEstimateFindsTheLeastCost(t *testing.T) {
	for _, sizes := range []Sizes{{N: 2, K: 1, W: 1}, {N: 7, K: 4, W: 0}, {N: 24, K: 12, W: 3}, {N: 20, K: 3, W: 17}, {N: 260, K: 130, W: 32}, {N: 640, K: 512, W: 13}, {N: 1024, K: 524, W: 50}} {
		for _, memory := range Memories() {
			es := newEstimator(sizes, memory)
			for _, got := range must(Estimate(t.Context(), sizes, memory))[1:] {
				want := math.Inf(1)
				for p := range min(sizes.W/2, 14) + 1 {
					for q := p / 2; (q == p/2 || got.Method == BJMM && q <= p) && (p%2 == 0 || !got.Method.represents()); q++ {
						for l := range min(sizes.N-sizes.K, 130) + 1 {
							want = min(want, es.cost(Tuning{got.Method, p, l}, q).Work)
						}
					}
				}
				if !(math.Abs(got.Work-want) < 0.01) {
					t.Errorf("%v, %s, %v: got %.2f, and trying all parameters gives %.2f", sizes, memory, got, got.Work, want)
				}
			}
		}
	}
}

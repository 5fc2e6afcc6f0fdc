package tanner

import (
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
)

func randomGraph(rows, cols, widest int, src *random.Source) *Graph {
	return must(New(rows, cols, func(int) []int { return src.Sample(cols, src.IntN(min(widest, cols)+1)) }))
}

func TestTheEncoderAgreesWithDenseElimination(t *testing.T) {
	src := random.Seeded(4)
	for range 300 {
		n := 1 + src.IntN(250)
		g := randomGraph(src.IntN(n+5), n, []int{3, 8, 100}[src.IntN(3)], src)
		h, e := must(g.Matrix()), must(NewEncoder(t.Context(), g))
		generator, pivots, _ := matrix.RREF(t.Context(), must(matrix.NullSpace(t.Context(), h, nil)), nil)
		message := field.Binary().RandomVec(len(pivots), src)
		if !slices.Equal(e.Information, pivots) || !e.Encode(message).Equal(generator.VecMul(message)) {
			t.Fatalf("%v: the message is at %v, not %v, or its word is wrong", h, e.Information, pivots)
		}
		if checks := e.IndependentChecks(); len(checks) != n-len(pivots) || must(matrix.Rank(t.Context(), h.PickRows(checks))) != len(checks) {
			t.Fatalf("%v: the rows %v are no basis", h, checks)
		}
		syndrome, word := h.MulVec(field.Binary().RandomVec(n, src)), field.Binary().RandomVec(n, src)
		if e.Complete(word, syndrome); !h.MulVec(word).Equal(syndrome) {
			t.Fatalf("%v: %v lacks the syndrome %v", h, word, syndrome)
		}
	}
}

// slowGirth takes out each edge in turn, and finds the shortest other way between its ends.
func slowGirth(g *Graph) (girth int) {
	for check := range g.Rows() {
		for _, start := range g.Row(check) {
			distance := map[int]int{start: 0}
			for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
				for _, i := range g.Column(queue[0]) {
					if length := distance[queue[0]] + 2; i == check && queue[0] != start && (girth == 0 || length < girth) {
						girth = length
					}
					for _, j := range g.Row(i) {
						if _, seen := distance[j]; !seen && i != check {
							distance[j], queue = distance[queue[0]]+2, append(queue, j)
						}
					}
				}
			}
		}
	}
	return girth
}

func TestShortestCycles(t *testing.T) {
	src := random.Seeded(5)
	for range 500 {
		g := randomGraph(src.IntN(30), 1+src.IntN(30), 3, src)
		cycle := must(g.ShortestCycle(t.Context()))
		if want := slowGirth(g); len(cycle) != want {
			t.Fatalf("%v has girth %d, not that of %v", must(g.Matrix()), want, cycle)
		}
		for i := 0; i < len(cycle); i += 2 {
			if row := g.Row(cycle[i+1]); !slices.Contains(row, cycle[i]) || !slices.Contains(row, cycle[(i+2)%len(cycle)]) {
				t.Fatalf("%v is no cycle of %v", cycle, must(g.Matrix()))
			}
		}
	}
}

func TestRandomGraphsAreRegularAndHaveTheirGirth(t *testing.T) {
	for _, x := range [][4]int{{12, 3, 6, 4}, {48, 3, 6, 6}, {600, 3, 6, 8}, {200, 4, 8, 6}, {60, 2, 3, 12}} {
		g := must(RandomRegular(t.Context(), x[0], x[1], x[2], x[3], random.Seeded(6)))
		if g == nil || slowGirth(g) < x[3] || g.Edges() != x[0]*x[1] || g.columns.longest() != x[1] || g.widest != x[2] || g.Rows()*x[2] != g.Edges() {
			t.Errorf("%v gave %v", x, g)
		}
	}
}

func TestTheKernelsAgreeWithTheirTwins(t *testing.T) {
	src := random.Seeded(7)
	for trial := range 80 {
		g := randomGraph(12+trial%5*10, 30, 8, src)
		r := g.newRule(Options{MinSum: trial&1 == 1, Scale: []float64{1, 0.8, 0.5}[trial%3]})
		totals, sent, scratch := make([]vector, g.Cols()), make([]vector, g.Edges()), make([]vector, scratchVectors*g.widest)
		for lane := range len(r.keep) {
			rounded := make([]int16, g.Cols())
			laneScale().Round(rounded, randomRatios(g.Cols(), float64(lane*lane)/4, src))
			for j, ratio := range rounded {
				totals[j][lane] = ratio
			}
		}
		twinTotals, twinSent := slices.Clone(totals), slices.Clone(sent)
		for range 6 {
			before, twinBefore := totals, twinTotals
			if trial&2 == 0 {
				before, twinBefore = slices.Clone(totals), slices.Clone(totals)
			}
			for lane := range r.keep {
				r.keep[lane] = -int16(min(src.IntN(8), 1))
			}
			var unmet, twinUnmet vector
			roundOfLanes(totals, before, sent, scratch, &g.rows, r)
			testLanes(&unmet, totals, &g.rows)
			roundPortable(twinTotals, twinBefore, twinSent, scratch, &g.rows, r)
			testPortable(&twinUnmet, twinTotals, &g.rows)
			if !slices.Equal(totals, twinTotals) || !slices.Equal(sent, twinSent) || !slices.EqualFunc(unmet[:], twinUnmet[:], func(a, b int16) bool { return a^b >= 0 }) {
				t.Fatalf("trial %d differs", trial)
			}
		}
	}
}

func TestLanesDecodeAsOneWordDoes(t *testing.T) {
	src := random.Seeded(8)
	g, words := must(RandomRegular(t.Context(), 120, 3, 6, 6, src)), make([][]float64, 200)
	e := must(NewEncoder(t.Context(), g))
	for i := range words {
		words[i] = Ratios(e.Encode(field.Binary().RandomVec(len(e.Information), src)), nil, 2.6)
		for j, noise := range randomRatios(g.Cols(), 3.9, src) {
			words[i][j] += noise
		}
	}
	for mode := range 4 {
		opt, differ, converged := Options{MinSum: mode&1 == 1, Layered: mode&2 == 2, Iterations: 10}, 0, 0
		for i, o := range must(g.PropagateAll(t.Context(), slices.Values(words), opt, false)) {
			exact := must(g.Propagate(t.Context(), words[i], field.Vec{}, opt, nil))
			if o.Converged != exact.Converged || o.Converged && !o.Word.Equal(exact.Word) {
				differ++
			} else if o.Converged {
				converged++
			}
		}
		if differ > len(words)/20 || converged < len(words)/10 {
			t.Errorf("%+v: %d words differ, and %d converge alike", opt, differ, converged)
		}
	}
}

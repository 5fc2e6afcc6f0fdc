package tanner

import (
	"math"
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func graphOf(n int, rows ...[]int) *Graph {
	return must(New(len(rows), n, func(i int) []int { return rows[i] }))
}

func randomRatios(n int, size float64, src *random.Source) []float64 {
	ratios := make([]float64, n)
	for i := range ratios {
		ratios[i] = size * (2*src.Float64() - 1)
	}
	return ratios
}

// coset lists the words with a syndrome, by trying all.
func coset(h *matrix.Matrix, syndrome field.Vec) (words []field.Vec) {
	for bits := range uint64(1) << h.Cols() {
		w := field.Binary().NewVec(h.Cols())
		if w.Words()[0] = bits; h.MulVec(w).Equal(syndrome) {
			words = append(words, w)
		}
	}
	return words
}

func TestBeliefsOnATreeAreTheExactMarginals(t *testing.T) {
	src := random.Seeded(1)
	for trial := range 60 {
		var rows [][]int
		n := 1
		for n < 9 {
			row := []int{src.IntN(n)}
			for range 1 + src.IntN(3) {
				row, n = append(row, n), n+1
			}
			rows = append(rows, row)
		}
		g := graphOf(n, rows...)
		ratios, syndrome := randomRatios(n, []float64{3, 50}[trial%2], src), field.Binary().RandomVec(g.Rows(), src)
		sums, bests := make([][2]float64, n), make([][2]float64, n)
		for _, w := range coset(must(g.Matrix()), syndrome) {
			chance := math.Exp(-Disagreement(w, ratios))
			for j := range n {
				sums[j][bit(w, j)] += chance
				bests[j][bit(w, j)] = max(bests[j][bit(w, j)], chance)
			}
		}
		for mode := range 4 {
			opt, want := Options{MinSum: mode&1 == 1, Layered: mode&2 == 2, Iterations: n, Persist: true}, sums
			if opt.MinSum {
				want = bests
			}
			for j, got := range must(g.Propagate(t.Context(), ratios, syndrome, opt, nil)).LLR {
				if exact := math.Log(want[j][0] / want[j][1]); !(math.Abs(got-exact) < 1e-9) {
					t.Fatalf("%v %+v: bit %d has %v, not %v", rows, opt, j, got, exact)
				}
			}
		}
	}
}

func TestExtremeRatiosGiveNumbersAndOnlyCodewords(t *testing.T) {
	g, src := graphOf(7, []int{0, 2, 4, 6}, []int{1, 2, 5, 6}, []int{3, 4, 5, 6}, []int{3}, nil), random.Seeded(2)
	values := []float64{0, 1, -1, 800, -800, 1e308, -1e308, math.Inf(1), math.Inf(-1), 5e-324}
	for trial := range 2000 {
		ratios := make([]float64, 7)
		for i := range ratios {
			ratios[i] = values[src.IntN(len(values))]
		}
		o := must(g.Propagate(t.Context(), ratios, field.Vec{}, Options{MinSum: trial&1 == 1, Layered: trial&2 == 2, Iterations: 30}, nil))
		if slices.ContainsFunc(o.LLR, func(x float64) bool { return math.IsNaN(x - x) }) || o.Converged && !g.Syndrome(o.Word).IsZero() {
			t.Fatalf("%v gave %+v", ratios, o)
		}
	}
	if o := must(g.Propagate(t.Context(), make([]float64, 7), field.Vec{}, Options{Iterations: 5}, nil)); o.Converged || o.Undecided != 6 {
		t.Errorf("knowing nothing gave %+v", o)
	}
}

func TestAFullSearchFindsEveryLikeliestWord(t *testing.T) {
	src := random.Seeded(3)
	for trial := range 300 {
		n := 1 + src.IntN(8)
		h := must(matrix.Random(t.Context(), field.Binary(), src.IntN(n+2), n, src))
		ratios, syndrome := randomRatios(n, 3, src), field.Binary().RandomVec(h.Rows(), src)
		for i := range ratios[:trial%2*n] {
			ratios[i] = math.Round(ratios[i])
		}
		words, least := coset(h, syndrome), math.Inf(1)
		for _, w := range words {
			least = min(least, Disagreement(w, ratios))
		}
		words = slices.DeleteFunc(words, func(w field.Vec) bool { return Disagreement(w, ratios) > least })
		got := must(OrderedStatistics(t.Context(), h, ratios, syndrome, Search{Flips: n}, nil))
		if len(got) != len(words) || len(got) > 0 && !slices.ContainsFunc(words, got[0].Equal) {
			t.Fatalf("%v, %v and %v gave %v, not %v", h, ratios, syndrome, got, words)
		}
	}
}

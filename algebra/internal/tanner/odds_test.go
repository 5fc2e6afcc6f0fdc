package tanner

import (
	"math"
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// A working takes the logarithms, whatever the ratios.
func TestOddsGiveWhatLogarithmsDo(t *testing.T) {
	src, byOdds := random.Seeded(3), 0
	for trial := range 300 {
		g := must(RandomRegular(t.Context(), 24, 3, 6, 4, src))
		ratios, syndrome := randomRatios(g.Cols(), []float64{1e-10, 3, 6, 40, 400}[trial%5], src), field.Vec{}
		for range trial % 4 * 4 {
			ratios[src.IntN(len(ratios))] = 0
		}
		if trial%3 == 0 {
			syndrome = field.Binary().RandomVec(g.Rows(), src)
		}
		opt := Options{Layered: trial%2 == 0, Iterations: 1 + trial%7, Persist: trial%11 == 0}
		got, ok, _ := g.propagateOdds(t.Context(), ratios, syndrome, opt, hasQuads())
		if !ok {
			continue
		}
		byOdds++
		want := must(g.Propagate(t.Context(), ratios, syndrome, opt, new(report.Recorder)))
		near := slices.EqualFunc(got.LLR, want.LLR, func(x, y float64) bool { return math.Abs(x-y) < 1e-9 })
		if !near || !got.Word.Equal(want.Word) || got.Iterations != want.Iterations || got.Converged != want.Converged || got.Undecided != want.Undecided {
			t.Fatalf("trial %d:\n%+v\n%+v", trial, got, want)
		}
	}
	if byOdds < 150 || byOdds > 200 {
		t.Errorf("%d of the words were in range", byOdds)
	}
}

func TestQuadsGiveTheSameBits(t *testing.T) {
	src := random.Seeded(4)
	for trial := range 300 {
		g := must(New(trial%23, 30, func(int) []int { return src.Perm(30)[:[]int{0, 2, 3, 3, 7, 1 + trial%9}[src.IntN(6)]] }))
		ratios, syndrome := randomRatios(g.Cols(), []float64{3, 6, 30}[trial%3], src), field.Vec{}
		if trial%2 == 0 {
			syndrome = field.Binary().RandomVec(g.Rows(), src)
		}
		opt := Options{Iterations: 1 + trial%7, Persist: trial%5 == 0}
		got, ok, _ := g.propagateOdds(t.Context(), ratios, syndrome, opt, hasQuads())
		want, wantOK, _ := g.propagateOdds(t.Context(), ratios, syndrome, opt, false)
		if ok != wantOK || ok && (!slices.Equal(got.LLR, want.LLR) || got.Iterations != want.Iterations) {
			t.Fatalf("trial %d:\n%+v\n%+v", trial, got, want)
		}
	}
}

func TestHeavyColumnsDoNotOverflowALane(t *testing.T) {
	for _, weight := range []int{15, 16, heaviestColumn} {
		g := must(New(weight, weight+1, func(i int) []int { return []int{0, i + 1} }))
		opt := Options{Iterations: 4, Persist: true}
		o := must(g.PropagateAll(t.Context(), slices.Values([][]float64{slices.Repeat([]float64{math.Inf(1)}, g.Cols())}), opt, true))[0]
		if !g.FitsLanes(opt) || !o.Converged || o.Iterations != 4 || slices.Min(o.LLR) < 32 {
			t.Errorf("weight %d: %+v", weight, o)
		}
	}
}

func TestAKeptGeneratorEncodesAlike(t *testing.T) {
	src := random.Seeded(5)
	e := must(NewEncoder(t.Context(), must(RandomRegular(t.Context(), 150, 3, 6, 6, src))))
	for range 2 * len(e.Information) {
		message := field.Binary().RandomVec(len(e.Information), src)
		if word := e.Encode(message); !e.Syndrome(word).IsZero() || !word.Pick(e.Information).Equal(message) {
			t.Fatalf("%v is not the codeword of %v", word, message)
		}
	}
	if e.generator.Load() == nil {
		t.Error("no generator was kept")
	}
}

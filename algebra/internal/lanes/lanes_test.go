package lanes

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

func TestRoundingIsToTheNearestInRange(t *testing.T) {
	scale := Scale{Unit: 4, Largest: 100}
	ratios, want := []float64{0, 0.1, 0.125, 0.375, -0.13, 24.9, 26, math.Inf(1), -1e300, -3, 0.2}, []int16{0, 0, 0, 2, -1, 100, 100, 100, -100, -12, 1}
	for n := range 3 * len(ratios) {
		got := make([]int16, n)
		if scale.Round(got, slices.Repeat(ratios, 3)[:n]); !slices.Equal(got, slices.Repeat(want, 3)[:n]) {
			t.Fatalf("%d ratios round to %v", n, got)
		}
	}
	for suits, words := range map[bool][][]float64{true: {{0, 0}, {1, -25, 0}}, false: {{1, 25.1}, {0.9, 1, 1}, {math.NaN()}}} {
		for _, word := range words {
			if scale.Suits(word) != suits {
				t.Errorf("%v: suits is not %v", word, suits)
			}
		}
	}
}

func TestPickIsTheFieldsPick(t *testing.T) {
	src := random.Seeded(1)
	for n := range 140 {
		word, order, wide := field.Binary().RandomVec(1+3*n, src), make([]int32, n), make([]int, n)
		for i := range order {
			wide[i] = src.IntN(word.Len())
			order[i] = int32(wide[i])
		}
		if !Pick(word, order).Equal(word.Pick(wide)) {
			t.Fatalf("%d bits differ", n)
		}
	}
}

// A waiter takes as many rounds as a word's first value, and gives its second.
type waiter [Count][2]float64

func (w *waiter) Load(lane int, ratios []float64) error { w[lane] = [2]float64(ratios); return nil }
func (w *waiter) Round()                                {}
func (w *waiter) Read(lane, rounds int) (float64, bool) {
	return w[lane][1], float64(rounds) == w[lane][0]
}

func TestResultsComeInTheOrderOfTheWords(t *testing.T) {
	src := rand.New(rand.NewPCG(1, 1))
	for _, count := range []int{0, 1, Count - 1, Count, Count + 1, 100} {
		var words [][]float64
		var want []float64
		for i := range count {
			words, want = append(words, []float64{float64(1 + src.IntN(9)), float64(i)}), append(want, float64(i))
		}
		if got, err := Run(t.Context(), new(waiter), slices.Values(words)); err != nil || !slices.Equal(got, want) {
			t.Errorf("%d words give %v, %v", count, got, err)
		}
	}
}

func TestDealFillsOneLane(t *testing.T) {
	numbers := []int16{5, -7, 11}
	for n := range 20 {
		apart, lane, places := 1+n%3, n%Count, make([]int32, n)
		got, want := make([]Vector, n*apart), make([]Vector, n*apart)
		for i := range places {
			places[i] = int32(i * i % 5 % 3)
			got[i*apart][lane], want[i*apart][lane] = 1, 2*numbers[places[i]]
		}
		Deal(got, apart, lane, numbers, places)
		if DealMore(got, apart, lane, numbers, places); !slices.Equal(got, want) {
			t.Fatalf("%d numbers give %v", n, got)
		}
	}
}

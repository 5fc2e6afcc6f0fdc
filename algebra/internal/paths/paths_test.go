package paths

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestKernelsMatchTheirTwins(t *testing.T) {
	src := rand.New(rand.NewPCG(1, 2))
	for trial := range 60 {
		rule, states, bits, steps := Rule{MaxLog: trial%2 == 0}, 2<<(trial%5), []int{1, 3, 64}[trial%3], trial%7*3
		var branches []Branch
		var labels [][]int32
		for b := range int32(2 * states) {
			label := make([]int32, bits)
			for j := range label {
				label[j] = src.Int32N(2)
			}
			branches, labels = append(branches, Branch{From: b / 2, To: b % int32(states), Input: label[0], Label: b}), append(labels, label)
		}
		metrics := make([]float64, 2*bits*steps)
		for i := range metrics {
			metrics[i] = rule.Metric(-src.Float64())
		}
		run := func(trellis *Trellis) []float64 {
			alpha, all, byInput := make([]float64, (steps+1)*states), make([]float64, steps), make([]float64, 2*steps)
			rule.Empty(alpha)
			alpha[0] = rule.Certain()
			beta := slices.Clone(alpha[:states])
			trellis.Forwards(alpha, metrics, all)
			trellis.Backwards(beta, alpha, metrics, byInput)
			return slices.Concat(alpha, all, beta, byInput)
		}
		twin := New(rule, states, branches, labels)
		twin.masks = nil
		// Sums are taken in another order.
		if !slices.EqualFunc(run(New(rule, states, branches, labels)), run(twin), func(x, y float64) bool { return x == y || !rule.MaxLog && math.Abs(x/y-1) < 1e-13 }) {
			t.Errorf("trial %d: the kernels and their twins differ", trial)
		}
	}
}

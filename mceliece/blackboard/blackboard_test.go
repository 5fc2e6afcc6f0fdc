package blackboard

import (
	"math"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

func TestMeanNoiseAgainstSampling(t *testing.T) {
	src := random.Seeded(1)
	C, _ := code.Repetition(field.Binary(), 60)
	for _, weights := range [][2]int{{1, 1}, {3, 4}, {6, 5}, {66, 2}} {
		key, total := &HQC{Code: C, N: 67, W: weights[0], Wr: weights[1]}, 0
		const trials = 3000
		for range trials {
			product := func() field.Vec { return times(Sparse(key.N, key.W, src), Sparse(key.N, key.Wr, src)) }
			total += key.truncated(plus(product(), product(), Sparse(key.N, key.Wr, src))).Weight()
		}
		if mean := float64(total) / trials; math.Abs(mean-key.meanNoise()) > 0.3 {
			t.Errorf("weights %v give a mean of %v, not %v", weights, mean, key.meanNoise())
		}
	}
}

func TestCountersAreTheFailingChecksOfEachColumn(t *testing.T) {
	src, key := random.Seeded(2), &MDPC{R: 101, D: 7, T: 3}
	if err := key.Complete(t.Context(), src, nil); err != nil {
		t.Fatal(err)
	}
	H, _ := key.SecretChecks()
	f, e := key.flipper(), Sparse(2*key.R, 20, src)
	for _, j := range e.Support() {
		f.flip(j)
	}
	syndrome := H.MulVec(e)
	for j, counter := range f.counters {
		if want := H.Column(j).Pick(syndrome.Support()).Weight(); int(counter) != want || f.weight != syndrome.Weight() {
			t.Fatalf("bit %d has the counter %d, want %d", j, counter, want)
		}
	}
}

package quantum

import (
	"math/rand/v2"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/parallel"
)

func TestShardsGiveTheDistance(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, f := range fields(t) {
		for round := range 20 {
			c, _ := randomCode(t, f, 3+rng.IntN(6), round%2 == 0, rng)
			want, refusal := c.Lightest(t.Context(), Any, nil)
			if refusal != nil {
				continue
			}
			var shares []code.DistanceShare
			for i := range 3 {
				shares = append(shares, must(c.DistanceShard(t.Context(), parallel.Shard{Index: i, Count: 3})))
			}
			if got, err := code.MergeDistance(t.Context(), shares); err != nil || got != Weight(want) {
				t.Fatalf("got %d, %v, want %d for\n%v", got, err, Weight(want), c.Generators())
			}
		}
	}
}

// Random information sets usually find d, and would hide a task that no shard runs.
func TestShardsOfClustersMissNothing(t *testing.T) {
	const parts, d = 200, 6 // of the [[72, 12, 6]] code
	c := bicycleOf(t, 6, 6)
	h := must(c.hunts(t.Context(), X, nil))[0]
	search, finders := must(newClusterSearch(c, h.sector, h.orbits)), 0
	for i := range parts {
		search.shard = parallel.Shard{Index: i, Count: parts}
		if must(search.find(t.Context(), d)).Len() > 0 {
			finders++
		}
	}
	if finders == 0 || finders == parts {
		t.Errorf("%d of %d parts find an operator of weight %d", finders, parts, d)
	}
}

package channel

import (
	"context"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/random"
)

func TestSharesMergeToTheSimulation(t *testing.T) {
	uncoded := Link{
		Send: func(_ context.Context, src *random.Source) (word, payload field.Vec, err error) {
			word = field.Binary().RandomVec(8, src)
			return word, word, nil
		},
		Receive: func(_ context.Context, r Received) (Estimate, error) {
			return Estimate{Payload: r.Word, Failed: r.Word.Weight() == 0}, nil
		},
	}
	src := random.Seeded(1)
	for seed := range int64(150) {
		plan, parts := Plan{Trials: int64(1 + src.IntN(1<<src.IntN(14)))}, 1+src.IntN(1<<src.IntN(7))
		if seed%3 > 0 {
			plan.Until = int64(1 + src.IntN(1<<src.IntN(9)))
		}
		noise := Noise{P: []float64{0.001, 0.02, 0.4}[src.IntN(3)]}
		want, err := Simulate(t.Context(), uncoded, noise, plan, random.Seeded(seed))
		shares := make([]Share, parts)
		for i := 0; i < parts && err == nil; i++ {
			shares[i], err = SimulateShard(t.Context(), uncoded, noise, plan, parallel.Shard{Index: i, Count: parts}, random.Seeded(seed))
			if extra := shares[i].Total.Trials - plan.Trials/int64(parts); plan.Until == 0 && extra != 0 && extra != 1 {
				t.Fatalf("part %d of %d has %d of %d trials", i, parts, shares[i].Total.Trials, plan.Trials)
			}
		}
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Merge(plan, shares); err != nil || got != want {
			t.Fatalf("%+v in %d parts gives %+v, %v; want %+v", plan, parts, got, err, want)
		}
	}
}

func TestMergeRefusesPartsThatStopShort(t *testing.T) {
	erring := Outcome{Trials: 10, Failures: 6}
	shares := []Share{
		{Total: erring, BatchSize: 10, Reached: 2, Erring: []Batch{{0, erring}}},
		{Total: Outcome{Trials: 20, Failures: 6}, BatchSize: 10, Reached: 4, Erring: []Batch{{3, erring}}},
	}
	if got, err := Merge(Plan{Trials: 640, Until: 10}, shares); err == nil {
		t.Errorf("batch 2 was never run, yet the outcome is %+v", got)
	}
}

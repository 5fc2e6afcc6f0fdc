package codes

import (
	"math"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/shards"
)

// jobOn returns the job of a call that has shard=, or nil.
func jobOn(c *eval.Call, C *code.Code) *shards.Job {
	job := shards.Start(c)
	if job != nil {
		job.DependsOn("code", Value{Code: C})
	}
	return job
}

func runWeights(c *eval.Call) (eval.Value, error) {
	C := groundCodeArg(c, "C")
	job := jobOn(c, C)
	if job == nil {
		return C.Weights(c.Context(), c.Rec())
	}
	share, err := C.WeightsShard(c.Context(), job.Shard)
	if err != nil {
		return nil, err
	}
	return job.Weights(share), nil
}

// A selfMeasuring code is no block code, and has a distance of its own kind.
type selfMeasuring interface {
	DistanceCall(*eval.Call) (eval.Value, error)
}

func runMindist(c *eval.Call, streams *shards.Streams) (eval.Value, error) {
	if own, ok := c.Value("C").(selfMeasuring); ok {
		return own.DistanceCall(c)
	}
	C := Arg(c, "C")
	job := jobOn(c, C)
	switch {
	case c.Has("trials"):
		return boundDistance(c, C, job, streams)
	case job == nil:
		return C.Distance(c.Context(), c.Rec())
	}
	share, err := C.DistanceShard(c.Context(), job.Shard)
	if err != nil {
		return nil, err
	}
	return job.Distance(share), nil
}

// boundDistance is mindist with trials=.
func boundDistance(c *eval.Call, C *code.Code, job *shards.Job, streams *shards.Streams) (eval.Value, error) {
	trials := c.IntIn("trials", 1, math.MaxInt)
	if job == nil {
		word, err := C.LightWord(c.Context(), trials, c.Random(), c.Rec())
		if err != nil {
			return nil, err
		}
		bounds, _ := distanceRange(c, C, word)
		return bounds, nil
	}
	job.DependsOn("trials", trials)
	word, trial, err := C.LightWordShard(c.Context(), trials, job.Shard, streams.For(job), c.Rec())
	switch {
	case err != nil:
		return nil, err
	case trial == 0:
		return job.NotFound(new(eval.Record).Add("found", false), report.Errorf("no part made a trial")), nil
	}
	bounds, meet := distanceRange(c, C, word)
	summary := new(eval.Record).Add("found", true)
	summary.Members = append(summary.Members, bounds.Members...)
	return job.Found(summary, []int{word.Weight(), trial}, bounds, meet), nil
}

// distanceRange returns the bounds that a word and what is known give, and whether they meet.
func distanceRange(c *eval.Call, C *code.Code, word field.Vec) (bounds *eval.Record, meet bool) {
	known, err := C.KnownDistance(c.Context())
	c.Check("C", err)
	bounds = &eval.Record{Name: "range of distances"}
	return bounds.Add("lower", known.Lower).Add("upper", word.Weight()).Add("word", word), known.Lower == word.Weight()
}

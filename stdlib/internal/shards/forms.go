package shards

import (
	"math"
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/stdlib/internal/store"
)

// The forms of a part's data. docs/cluster.md gives their layouts.
const (
	formBest     = "best"
	formWeights  = "weights"
	formDistance = "distance"
)

// Found returns a part of a search that has an answer. That of the whole search is the one
// whose rank comes first. If it suffices, it is a right answer whatever the other parts have.
func (j *Job) Found(summary *eval.Record, rank []int, answer eval.Value, suffices bool) *Part {
	part := j.Part(summary, formBest, true, rank, answer)
	part.suffices = suffices
	return part
}

// NotFound returns a part of a search that has no answer, with the error for when no part has one.
func (j *Job) NotFound(summary *eval.Record, whole *report.Error) *Part {
	return j.Part(summary, formBest, false, whole.Cause, whole.Mend)
}

// A finding is a part's answer and its rank, or else the failure.
type finding struct {
	rank    []int
	answer  eval.Value
	failure error
}

func mergeBest(c *eval.Call, parts []*store.PartReader) (eval.Value, error) {
	best := slices.MinFunc(ReadAll(c, parts, func(r *store.PartReader) finding {
		if store.Part[bool](r) {
			return finding{rank: store.Parts[int](r), answer: store.Part[eval.Value](r)}
		}
		return finding{rank: []int{math.MaxInt}, failure: &report.Error{Cause: store.Part[string](r), Mend: store.Part[string](r)}}
	}), func(a, b finding) int { return slices.Compare(a.rank, b.rank) })
	return best.answer, best.failure
}

// Weights returns a part of a weight distribution.
func (j *Job) Weights(share code.WeightShare) *Part {
	counted := "the code's "
	if share.OfDual {
		counted = "the dual's "
	}
	summary := new(eval.Record).Add("plan", counted+share.Plan).Add("counts", share.Counts)
	return j.Part(summary, formWeights, weightsData(share))
}

func weightsData(share code.WeightShare) eval.List {
	if share.Counts == nil {
		return eval.List{}
	}
	return eval.List{share.Plan, share.Q, share.Dim, share.OfDual, share.Counts}
}

func readWeights(outer *store.PartReader) code.WeightShare {
	r := outer.Within()
	defer r.End()
	if !r.More() {
		return code.WeightShare{}
	}
	return code.WeightShare{Plan: store.Part[string](r), Q: store.Integer(r), Dim: store.Part[int](r), OfDual: store.Part[bool](r), Counts: store.Each(r, store.Integer)}
}

func mergeWeights(c *eval.Call, parts []*store.PartReader) (eval.Value, error) {
	return code.MergeWeights(c.Context(), ReadAll(c, parts, readWeights))
}

// Distance returns a part of a search for the minimum distance.
func (j *Job) Distance(share code.DistanceShare) *Part {
	summary := new(eval.Record).Add("lower", share.Lower).Add("upper", share.Upper)
	part := j.Part(summary, formDistance, share.Lower, share.Upper, share.Plans, share.Even, weightsData(share.Dual))
	part.suffices = share.Suffices()
	return part
}

func mergeDistance(c *eval.Call, parts []*store.PartReader) (eval.Value, error) {
	return code.MergeDistance(c.Context(), ReadAll(c, parts, func(r *store.PartReader) code.DistanceShare {
		return code.DistanceShare{Lower: store.Part[int](r), Upper: store.Part[int](r), Plans: store.Parts[string](r), Even: store.Part[bool](r), Dual: readWeights(r)}
	}))
}

package code

import (
	"context"
	"math/big"

	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/field"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// A WeightShare is one shard's term of the weight distribution of a code or its dual.
type WeightShare = analysis.WeightShare

// A DistanceShare is one shard's part in a search for the minimum distance, which lies from its Lower to its Upper.
type DistanceShare = analysis.DistanceShare

// WeightsShard does one part of the work of [Code.Weights].
func (c *Code) WeightsShard(ctx context.Context, shard parallel.Shard) (WeightShare, error) {
	return analysis.WeightsShard(ctx, c.inner, shard)
}

// MergeWeights returns A_0, ..., A_n from the shares of all the shards, in any order.
func MergeWeights(ctx context.Context, shares []WeightShare) ([]*big.Int, error) {
	return analysis.MergeWeights(ctx, shares)
}

// DistanceShard does one part of the work of [Code.Distance].
func (c *Code) DistanceShard(ctx context.Context, shard parallel.Shard) (DistanceShare, error) {
	return analysis.DistanceShard(ctx, c.inner, shard)
}

// MergeDistance returns the minimum distance from the shares of all the shards,
// in any order. One that Suffices needs no other.
func MergeDistance(ctx context.Context, shares []DistanceShare) (int, error) {
	return analysis.MergeDistance(ctx, shares)
}

// LightestShard returns the lightest word in one part of a linear code, and a plan as in a [DistanceShare].
// The lightest from all the shards has the minimum weight.
func (c *Code) LightestShard(ctx context.Context, shard parallel.Shard) (word field.Vec, plan string, err error) {
	return analysis.LightestShard(ctx, c.inner, shard)
}

// LightWordShard makes one part of the trials of [Code.LightWord], and also returns the number of the one that met
// the word, or 0 if it has none. Among shards with equal sources, the lightest and then earliest word is that of the whole.
func (c *Code) LightWordShard(ctx context.Context, trials int, shard parallel.Shard, src *random.Source, rec *report.Recorder) (word field.Vec, trial int, err error) {
	return analysis.LightWordShard(ctx, c.inner, trials, shard, src, rec)
}

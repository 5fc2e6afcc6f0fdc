package analysis

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/report"
)

// Every shard must cut the work in the same way, so each starts from the code's
// construction, and not from what earlier searches in its process have found.

// WeightsShard counts one shard's words.
func WeightsShard(ctx context.Context, c *block.Code, shard parallel.Shard) (WeightShare, error) {
	built, err := c.BuiltDistance(ctx)
	if err = cmp.Or(err, shard.Check()); err != nil {
		return WeightShare{}, err
	}
	return countWeights(ctx, c, built, shard, nil)
}

func errUnfitting() error {
	return report.Errorf("the parts do not add up to the whole").Hint("make them all with one version of gfrepl")
}

// addUp returns the sum of the shares, which must count each word once.
func addUp(shares []WeightShare) (whole WeightShare, err error) {
	if len(shares) == 0 || len(shares[0].Counts) == 0 {
		return whole, errUnfitting()
	}
	whole = shares[0]
	whole.Counts = weight.ZeroCounts(len(whole.Counts) - 1)
	words := new(big.Int)
	for _, share := range shares {
		if len(share.Counts) != len(whole.Counts) || share.Plan != whole.Plan {
			return whole, errUnfitting()
		}
		for w, count := range share.Counts {
			whole.Counts[w].Add(whole.Counts[w], count)
			words.Add(words, count)
		}
	}
	if slices.ContainsFunc(whole.Counts, func(count *big.Int) bool { return count.Sign() < 0 }) {
		return whole, errUnfitting()
	}
	if whole.Dim < 0 && !whole.OfDual {
		return whole, nil
	}
	if bits := whole.Q.BitLen() - 1; bits < 1 || whole.Dim < 0 || whole.Dim > words.BitLen()/bits || integer.Pow(whole.Q, whole.Dim).Cmp(words) != 0 {
		return whole, errUnfitting()
	}
	return whole, nil
}

// MergeWeights returns the weight distribution, from the shares of all the shards.
func MergeWeights(ctx context.Context, shares []WeightShare) ([]*big.Int, error) {
	whole, err := addUp(shares)
	if err != nil {
		return nil, err
	}
	return whole.ofCode(ctx, len(whole.Counts)-1, nil)
}

// A DistanceShare is one shard's part in a search for the minimum distance.
type DistanceShare struct {
	Lower, Upper int // bounds on d that hold whatever the other shards find
	// Plans says how each search that d rests on was cut, which is the same in every shard.
	// One is empty if this shard settled that search by itself.
	Plans []string
	// Dual, if it has counts, is a term of the weights from which d is to be read.
	Dual WeightShare
	// Even says that the code is a binary one with a parity bit added, and that Dual leaves the bit out.
	Even bool
}

// Suffices reports whether the shard found a word that meets the lower bound, and so needs no other.
func (share DistanceShare) Suffices() bool {
	return share.Lower == share.Upper && slices.Equal(share.Plans, []string{""})
}

// DistanceShard takes one shard's part in the search that [Distance] makes.
func DistanceShard(ctx context.Context, c *block.Code, shard parallel.Shard) (DistanceShare, error) {
	built, err := c.BuiltDistance(ctx)
	if err = cmp.Or(err, shard.Check()); err != nil {
		return DistanceShare{}, err
	}
	share := DistanceShare{Lower: built.Lower, Upper: built.Lower, Plans: []string{"the construction gives d"}}
	switch o := c.Origin; {
	case built.Exact():
		return share, nil
	case !c.IsLinear():
		difference, err := closestPair(ctx, c, shard, nil)
		if err == nil {
			share.Upper, share.Plans = difference.Weight(), []string{"pairs of words"}
		}
		return share, err
	case o != nil && o.Lightest != nil:
		share, err = DistanceShard(ctx, o.Parent, shard)
		share.Lower, share.Upper, share.Even = o.Lower(share.Lower), o.Upper(share.Upper), true
		return share, err
	}
	found, err := searchShard(ctx, c, weight.Search{Lower: built.Lower}, shard)
	share = DistanceShare{Lower: found.Lower, Upper: found.Upper, Plans: []string{found.Plan}}
	if found.Dual != nil {
		share.Dual = WeightShare{Counts: found.Dual, Q: c.Field.Size(), Dim: c.N - c.K, OfDual: true}
	}
	return share, err
}

func searchShard(ctx context.Context, c *block.Code, s weight.Search, shard parallel.Shard) (weight.Share, error) {
	if row, err := prepare(ctx, c, &s, nil); err != nil || row.Len() > 0 {
		return weight.Share{Lower: s.Lower, Upper: s.Lower, Word: row, Plan: "a row meets the bound"}, err
	}
	return s.RunShard(ctx, shard)
}

// LightestShard returns the lightest word in one shard's part of a linear code, and the plan of a [DistanceShare].
func LightestShard(ctx context.Context, c *block.Code, shard parallel.Shard) (word field.Vec, plan string, err error) {
	built, err := c.BuiltDistance(ctx)
	if err = cmp.Or(err, shard.Check()); err != nil {
		return word, "", err
	} else if c.K < 1 {
		return word, "", report.Errorf("only a linear code with a nonzero word can be searched for one in parts")
	}
	found, err := searchShard(ctx, c, weight.Search{Lower: built.Lower, IsExact: built.Exact(), WantWord: true}, shard)
	return found.Word, found.Plan, err
}

// MergeDistance returns the minimum distance, from the shares of all the shards or one that suffices.
func MergeDistance(ctx context.Context, shares []DistanceShare) (int, error) {
	if i := slices.IndexFunc(shares, DistanceShare.Suffices); i >= 0 {
		return shares[i].Upper, nil
	}
	if len(shares) == 0 {
		return 0, errUnfitting()
	}
	d, plans, duals := shares[0].Upper, make([]string, len(shares[0].Plans)), []WeightShare{}
	for _, share := range shares {
		if len(share.Plans) != len(plans) {
			return 0, errUnfitting()
		}
		for i, plan := range share.Plans {
			if plans[i] = cmp.Or(plans[i], plan); plan != "" && plan != plans[i] {
				return 0, errUnfitting()
			}
		}
		d, duals = min(d, share.Upper), append(duals, share.Dual)
	}
	if len(duals[0].Counts) == 0 {
		return d, nil
	}
	whole, err := addUp(duals)
	if err != nil {
		return 0, err
	}
	counts, err := whole.ofCode(ctx, max(0, min(d, len(whole.Counts)-1)), nil)
	if err != nil {
		return 0, err
	}
	if d = weight.Least(counts); d == 0 {
		return 0, errUnfitting()
	} else if shares[0].Even {
		d += d % 2
	}
	return d, nil
}

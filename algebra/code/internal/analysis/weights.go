package analysis

import (
	"context"
	"math/big"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/report"
)

// Weights returns A_0, ..., A_n, the number of codewords of each weight. It
// counts the smaller of the code and its dual.
func Weights(ctx context.Context, c *block.Code, rec *report.Recorder) ([]*big.Int, error) {
	known, err := c.KnownDistance(ctx)
	if err != nil {
		return nil, err
	}
	whole, err := countWeights(ctx, c, known, parallel.Shard{}, rec)
	if err != nil {
		return nil, err
	}
	counts, err := whole.ofCode(ctx, c.N, rec)
	if err == nil && c.IsLinear() && c.K > 0 {
		d := weight.Least(counts)
		c.Found(d, d, bySearch)
	}
	return counts, err
}

// A WeightShare is one shard's term of the weight distribution of a code or its dual.
type WeightShare struct {
	Counts []*big.Int // a term may be negative
	Q      *big.Int
	Dim    int // of the code that is counted, or -1 if its size is no power of Q
	OfDual bool
	Plan   string // how the work was cut, which is the same in every shard
}

func countWeights(ctx context.Context, c *block.Code, known block.DistanceRange, shard parallel.Shard, rec *report.Recorder) (share WeightShare, err error) {
	if err := limit.Check("the number of weights", c.N+1, limit.Items); err != nil {
		return share, err
	}
	rec.Heading("The weight distribution")
	share = WeightShare{Q: c.Field.Size(), Dim: c.K}
	checks, basis := c.N-c.K, c.Generator
	switch {
	case !c.IsLinear():
		rec.Note("The code is not linear, so its words are counted one by one.")
		share.Counts, err = listedWeights(ctx, c, shard)
		share.Plan = "the words as listed"
		return share, err
	case known.Lower == checks+1:
		rec.Note("The code is MDS, with $d = n - k + 1 = {}$, and that fixes its weights:", known.Lower)
		rec.Equation("A_w = C(n, w)(q - 1) Σ_j (-1)^j C(w - 1, j) q^(w - d - j)")
		if share.Counts, share.Plan = weight.ZeroCounts(c.N), "the formula for an MDS code"; shard.Index == 0 {
			share.Counts, err = weight.MDS(ctx, share.Q, c.N, c.K)
		}
		return share, err
	case c.K <= checks:
		rec.Note("The ${}^{}$ codewords are counted by weight.", share.Q, c.K)
	default:
		share.Dim, share.OfDual, basis = checks, true, c.ParityCheck
	}
	if err := weight.CheckDistribution(c.Field, c.N, share.Dim, shard); err != nil {
		return share, err
	}
	g, err := basis(ctx)
	if err == nil {
		share.Counts, share.Plan, err = weight.DistributionShare(ctx, g, shard)
	}
	return share, err
}

func listedWeights(ctx context.Context, c *block.Code, shard parallel.Shard) ([]*big.Int, error) {
	words, err := c.Codewords(ctx)
	counts := weight.ZeroCounts(c.N)
	lo, hi := shard.Span(int64(len(words)))
	for _, word := range words[lo:hi] {
		counts[word.Weight()].Add(counts[word.Weight()], big.NewInt(1))
	}
	return counts, err
}

// ofCode returns the code's weights as far as upTo at least, from the sum of all the shares.
func (whole WeightShare) ofCode(ctx context.Context, upTo int, rec *report.Recorder) ([]*big.Int, error) {
	if !whole.OfDual {
		return whole.Counts, nil
	}
	rec.Note("The dual code is smaller, with ${}^{}$ words. Its weights are:", whole.Q, whole.Dim)
	table := rec.Table(report.Math("i"), report.Math("B_i"))
	for i, count := range whole.Counts {
		if count.Sign() > 0 {
			table.Row(i, count)
		}
	}
	rec.Note("The MacWilliams identity then gives those of the code:")
	rec.Equation("Σ_w A_w z^w = q^(k - n) Σ_i B_i (1 - z)^i (1 + (q - 1)z)^(n - i)")
	return weight.MacWilliams(ctx, whole.Q, whole.Dim, whole.Counts, upTo)
}

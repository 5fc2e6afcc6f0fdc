package analysis

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Weights returns A_0, ..., A_n, the number of codewords of each weight. It
// counts the smaller of the code and its dual.
func Weights(ctx context.Context, c *block.Code, rec *report.Recorder) ([]*big.Int, error) {
	if err := limit.Check("the number of weights", c.N+1, limit.Items); err != nil {
		return nil, err
	}
	rec.Heading("The weight distribution")
	if !c.IsLinear() {
		rec.Note("The code is not linear, so its words are counted one by one.")
		return listedWeights(ctx, c)
	}
	counts, err := linearWeights(ctx, c, rec)
	if err == nil && c.K > 0 {
		d := 1 + slices.IndexFunc(counts[1:], func(count *big.Int) bool { return count.Sign() > 0 })
		c.Found(d, d, bySearch)
	}
	return counts, err
}

func listedWeights(ctx context.Context, c *block.Code) ([]*big.Int, error) {
	words, err := c.Codewords(ctx)
	counts := make([]*big.Int, c.N+1)
	for w := range counts {
		counts[w] = new(big.Int)
	}
	for _, word := range words {
		counts[word.Weight()].Add(counts[word.Weight()], big.NewInt(1))
	}
	return counts, err
}

func linearWeights(ctx context.Context, c *block.Code, rec *report.Recorder) ([]*big.Int, error) {
	known, err := c.KnownDistance(ctx)
	if err != nil {
		return nil, err
	}
	q, checks := c.Field.Size(), c.N-c.K
	if known.Lower == checks+1 {
		rec.Note("The code is MDS, with $d = n - k + 1 = {}$, and that fixes its weights:", known.Lower)
		rec.Equation("A_w = C(n, w)(q - 1) Σ_j (-1)^j C(w - 1, j) q^(w - d - j)")
		return weight.MDS(ctx, q, c.N, c.K)
	}
	if err := weight.CheckDistribution(c.Field, c.N, min(c.K, checks)); err != nil {
		return nil, err
	}
	if c.K <= checks {
		rec.Note("The ${}^{}$ codewords are counted by weight.", q, c.K)
		g, err := c.Generator(ctx)
		if err != nil {
			return nil, err
		}
		return weight.Distribution(ctx, g)
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	dual, err := weight.Distribution(ctx, h)
	if err != nil {
		return nil, err
	}
	rec.Note("The dual code is smaller, with ${}^{}$ words. Its weights are:", q, checks)
	table := rec.Table(report.Math("i"), report.Math("B_i"))
	for i, count := range dual {
		if count.Sign() > 0 {
			table.Row(i, count)
		}
	}
	rec.Note("The MacWilliams identity then gives those of the code:")
	rec.Equation("Σ_w A_w z^w = q^(k - n) Σ_i B_i (1 - z)^i (1 + (q - 1)z)^(n - i)")
	return weight.MacWilliams(ctx, q, checks, dual, c.N)
}

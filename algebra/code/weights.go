package code

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Weights returns A_0, ..., A_n, the number of codewords of each weight. It
// counts the smaller of the code and its dual.
func (c *Code) Weights(ctx context.Context, rec *report.Recorder) ([]*big.Int, error) {
	if err := limit.Check("the number of weights", c.n+1, limit.Items); err != nil {
		return nil, err
	}
	rec.Heading("The weight distribution")
	if !c.IsLinear() {
		rec.Note("The code is not linear, so its words are counted one by one.")
		return c.listedWeights(ctx)
	}
	counts, err := c.linearWeights(ctx, rec)
	if err == nil && c.k > 0 {
		c.exactly(1+slices.IndexFunc(counts[1:], func(count *big.Int) bool { return count.Sign() > 0 }), bySearch)
	}
	return counts, err
}

func (c *Code) listedWeights(ctx context.Context) ([]*big.Int, error) {
	words, err := c.Codewords(ctx)
	counts := make([]*big.Int, c.n+1)
	for w := range counts {
		counts[w] = new(big.Int)
	}
	for _, word := range words {
		counts[word.Weight()].Add(counts[word.Weight()], big.NewInt(1))
	}
	return counts, err
}

func (c *Code) linearWeights(ctx context.Context, rec *report.Recorder) ([]*big.Int, error) {
	known, err := c.KnownDistance(ctx)
	if err != nil {
		return nil, err
	}
	q, checks := c.field.Size(), c.n-c.k
	if known.Lower == checks+1 {
		rec.Note("The code is MDS, with $d = n - k + 1 = {}$, and that fixes its weights:", known.Lower)
		rec.Equation("A_w = C(n, w)(q - 1) Σ_j (-1)^j C(w - 1, j) q^(w - d - j)")
		return weight.MDS(ctx, q, c.n, c.k)
	}
	if err := weight.CheckDistribution(c.field, c.n, min(c.k, checks)); err != nil {
		return nil, err
	}
	if c.k <= checks {
		rec.Note("The ${}^{}$ codewords are counted by weight.", q, c.k)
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
	return weight.MacWilliams(ctx, q, checks, dual, c.n)
}

// CoveringRadius returns the greatest distance from any word to the code.
func (c *Code) CoveringRadius(ctx context.Context) (int, error) {
	if !c.IsLinear() {
		return c.listedCoveringRadius(ctx)
	}
	switch c.k {
	case 0, c.n:
		return c.n - c.k, nil
	case 1:
		// Some multiple of the one row agrees with any word on a q-th of its support.
		d, err := c.Distance(ctx, nil)
		if q, small := c.field.SmallSize(); small {
			return c.n - 1 - (d-1)/q, err
		}
		return c.n - 1, err
	}
	if err := cmp.Or(weight.CheckSpace(c.field, c.n-c.k, "syndromes"), checkListed("columns of H", c.n)); err != nil {
		return 0, err
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return 0, err
	}
	columns := weight.Rows(h.Transpose())
	return weight.Farthest(ctx, c.field, h.Rows(), []field.Vec{c.field.NewVec(h.Rows())}, columns)
}

func (c *Code) listedCoveringRadius(ctx context.Context) (int, error) {
	if err := weight.CheckSpace(c.field, c.n, "words"); err != nil {
		return 0, err
	}
	words, err := c.Codewords(ctx)
	if err != nil {
		return 0, err
	}
	units := make([]field.Vec, c.n)
	for j := range units {
		units[j] = unitVector(c.field, c.n, j)
	}
	return weight.Farthest(ctx, c.field, c.n, words, units)
}

// BurstCapability returns the greatest b for which the code corrects every
// burst of length at most b. With wrap, a burst may run round the end of the word.
func (c *Code) BurstCapability(ctx context.Context, wrap bool) (int, error) {
	if !c.IsLinear() {
		words, err := c.Codewords(ctx)
		if err != nil {
			return 0, err
		}
		return weight.Bursts{Wrap: wrap}.CapabilityOfWords(ctx, words)
	}
	if err := checkListed("columns of H", c.n); err != nil {
		return 0, err
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return 0, err
	}
	cyclic, err := c.IsCyclic(ctx)
	if err != nil {
		return 0, err
	}
	return weight.Bursts{Wrap: wrap, Cyclic: cyclic}.Capability(ctx, h)
}

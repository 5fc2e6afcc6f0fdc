package analysis

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/report"
)

// WeightHierarchy returns d_1, ..., d_k, where d_r is the least support of a subcode of dimension r.
func WeightHierarchy(ctx context.Context, c *block.Code, symmetries weight.Symmetries, rec *report.Recorder) ([]int, error) {
	if err := c.NeedLinear("weight hierarchy"); err != nil {
		return nil, err
	}
	if err := block.CheckListed("weights", c.K); err != nil {
		return nil, err
	}
	rec.Heading("The weight hierarchy")
	rec.Note("$d_r$ is the least number of positions that hold a subcode of dimension $r$.")
	known, err := c.KnownDistance(ctx)
	if err != nil {
		return nil, err
	}
	if known.Lower == c.N-c.K+1 {
		rec.Note("The code is MDS, so $d_r = n - k + r$.")
		return weightsExcept(c.N-c.K+1, c.N, nil), nil
	}
	if err := weight.CheckHierarchy(c.Field, c.N, min(c.K, c.N-c.K)); err != nil {
		return nil, err
	}
	g, err := SmallerBasis(ctx, c)
	if err != nil {
		return nil, err
	}
	weights, err := weight.Hierarchy(ctx, g, symmetries)
	if err != nil {
		return nil, err
	}
	if g.Rows() == c.K {
		rec.Note("A search of the unions of supports gives {}.", weights)
		return weights, nil
	}
	mirrored := map[int]bool{}
	for _, d := range weights {
		mirrored[c.N+1-d] = true
	}
	rec.Note("The dual is smaller, and a search of the unions of its supports gives {}.", weights)
	rec.Note("By Wei's duality, the code has each number from 1 to $n$ that is not $n + 1 = {}$ less one of those.", c.N+1)
	return weightsExcept(1, c.N, mirrored), nil
}

func weightsExcept(first, last int, absent map[int]bool) (weights []int) {
	for d := first; d <= last; d++ {
		if !absent[d] {
			weights = append(weights, d)
		}
	}
	return weights
}

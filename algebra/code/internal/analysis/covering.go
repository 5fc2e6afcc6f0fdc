package analysis

import (
	"cmp"
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/weight"
)

// CoveringRadius returns the greatest distance from any word to the code. For a linear code
// that is the most columns of H that any syndrome needs.
func CoveringRadius(ctx context.Context, c *block.Code) (int, error) {
	if !c.IsLinear() {
		return listedCoveringRadius(ctx, c)
	}
	switch c.K {
	case 0, c.N - 1, c.N:
		return c.N - c.K, nil
	case 1:
		// Some multiple of the one row agrees with any word on a q-th of its support.
		d, err := Distance(ctx, c, nil)
		if q, small := c.Field.SmallSize(); small {
			return c.N - 1 - (d-1)/q, err
		}
		return c.N - 1, err
	}
	// No code needs more than n - k. In a GRS code the word of x^k does, as x^k - f has at most k roots.
	if grs, err := isAffineGRS(ctx, c); grs || err != nil {
		return c.N - c.K, err
	}
	if err := cmp.Or(weight.CheckSpace(c.Field, c.N-c.K, "syndromes"), block.CheckListed("columns of H", c.N)); err != nil {
		return 0, err
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return 0, err
	}
	columns := weight.Rows(h.Transpose())
	return weight.Farthest(ctx, c.Field, h.Rows(), []field.Vec{c.Field.NewVec(h.Rows())}, columns)
}

func listedCoveringRadius(ctx context.Context, c *block.Code) (int, error) {
	if err := weight.CheckSpace(c.Field, c.N, "words"); err != nil {
		return 0, err
	}
	words, err := c.Codewords(ctx)
	if err != nil {
		return 0, err
	}
	units := make([]field.Vec, c.N)
	for j := range units {
		units[j] = vec.Unit(c.Field, c.N, j)
	}
	return weight.Farthest(ctx, c.Field, c.N, words, units)
}

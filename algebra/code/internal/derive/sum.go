package derive

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/poly"
)

// Sum returns the code of the sums of a word of c and a word of d.
func Sum(ctx context.Context, c *block.Code, d *block.Code) (*block.Code, error) {
	if err := c.CheckCompatible(d); err != nil {
		return nil, err
	}
	if bothCyclic(c, d) {
		g, err := poly.GCD(ctx, cyclic.Of(c).G, cyclic.Of(d).G, nil)
		if err != nil {
			return nil, err
		}
		return cyclic.FromForm(cyclic.Of(c).WithGenerator(g)), nil
	}
	rows, err := linear.StackIndependent(ctx, c.Generator, d.Generator)
	if err != nil {
		return nil, err
	}
	return linear.FromGenerator(ctx, rows)
}

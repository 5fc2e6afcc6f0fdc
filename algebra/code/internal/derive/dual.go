// Package derive makes codes from codes. Each keeps what it can of its parent: its
// structure, bounds on its distance, and a way to use its decoders.
package derive

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/report"
)

// DualFamily is that of [Dual].
func DualFamily() block.Family {
	return block.Family{
		Kind: "dual", Shape: block.Shape{Parents: 1},
		Rebuild: func(ctx context.Context, _ block.Recipe, parents []*block.Code) (*block.Code, error) {
			return Dual(ctx, parents[0])
		},
	}
}

// Dual returns the code of the words orthogonal to every codeword. The dual of a
// cyclic, Reed-Solomon, GRS, Hamming, simplex or Reed-Muller code is recognised, and
// has the decoder of its own family.
func Dual(ctx context.Context, c *block.Code) (*block.Code, error) {
	if err := c.NeedLinear("dual"); err != nil {
		return nil, err
	}
	dual, err := dualInFamily(ctx, c)
	if dual != nil || err != nil {
		return dual, err
	}
	dual = block.New(c.Field, c.N, c.N-c.K, &linear.GeneratorForm{MakeG: c.ParityCheck, MakeH: c.Generator})
	o := &block.Origin{Parent: c, Action: "dualised", Detail: report.Prose("so that its $G$ and $H$ change places")}
	return dual.Derive(DualFamily(), o, block.Recipe{}), nil
}

// dualInFamily asks the code's family, and then its structure. It returns nil if neither
// knows the dual.
func dualInFamily(ctx context.Context, c *block.Code) (*block.Code, error) {
	if c.Family.Dual != nil && c.K < c.N {
		if dual, err := c.Family.Dual(ctx, c); dual != nil || err != nil {
			return dual, err
		}
	}
	if p := cyclic.Of(c); p != nil && p.IsCyclic {
		dual, err := p.Dual(ctx)
		if err != nil {
			return nil, err
		}
		return cyclic.FromForm(dual), nil
	}
	if c.K == c.N {
		return nil, nil
	}
	return alternant.DualGRS(ctx, c)
}

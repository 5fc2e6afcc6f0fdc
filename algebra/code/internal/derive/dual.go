// Package derive makes codes from codes. Each keeps what it can of its parent: its
// structure, bounds on its distance, and a way to use its decoders.
package derive

import (
	"cmp"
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
			return Dual(ctx, parents[0], nil)
		},
	}
}

// Dual returns the code of the words orthogonal to every codeword.
func Dual(ctx context.Context, c *block.Code, rec *report.Recorder) (dual *block.Code, err error) {
	if err := c.NeedLinear("dual"); err != nil {
		return nil, err
	}
	if c.Family.Dual != nil && c.K < c.N {
		if dual, err = c.Family.Dual(ctx, c); err != nil || dual != nil && rec == nil {
			return dual, err
		}
	}
	rec.Heading("The dual code")
	general, err := dualByStructure(ctx, c, rec)
	rec.Note("Its dimension is $n - k = {} - {} = {}$.", c.N, c.K, c.N-c.K)
	return cmp.Or(dual, general), err // they have the same words, and the family's has its decoder
}

// dualByStructure keeps a cyclic code cyclic and a GRS code GRS.
func dualByStructure(ctx context.Context, c *block.Code, rec *report.Recorder) (*block.Code, error) {
	if p := cyclic.Of(c); p != nil && p.IsCyclic {
		dual, err := p.Dual(ctx, rec)
		if err != nil {
			return nil, err
		}
		return cyclic.FromForm(dual), nil
	}
	if rec != nil {
		h, err := c.ParityCheck(ctx)
		if err != nil {
			return nil, err
		}
		rec.Note("The rows of a parity-check matrix span the dual.")
		rec.Equation("H = {}", h)
	}
	if dual, err := alternant.DualGRS(ctx, c); dual != nil || err != nil {
		return dual, err
	}
	dual := block.New(c.Field, c.N, c.N-c.K, &linear.GeneratorForm{MakeG: c.ParityCheck, MakeH: c.Generator})
	o := &block.Origin{Parent: c, Action: "dualised", Detail: report.Prose("so that its $G$ and $H$ change places")}
	return dual.Derive(DualFamily(), o, block.Recipe{}), nil
}

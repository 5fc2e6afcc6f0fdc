package derive

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// TraceFamily is that of [Trace].
func TraceFamily() block.Family {
	return block.Family{
		Kind: "trace_code", Shape: block.Shape{Field: true, Parents: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, parents []*block.Code) (*block.Code, error) {
			return Trace(ctx, parents[0], r.Field, nil)
		},
	}
}

// Trace returns the code of the traces of the codewords, symbol by symbol, down to a subfield.
// It is found by Delsarte's theorem, so that of a cyclic code is cyclic, and has a BCH bound.
func Trace(ctx context.Context, c *block.Code, sub *field.Field, rec *report.Recorder) (*block.Code, error) {
	if err := c.NeedLinear("trace code"); err != nil {
		return nil, err
	}
	dual, err := Dual(ctx, c, nil)
	if err != nil {
		return nil, err
	}
	checks, err := SubfieldSubcode(ctx, dual, sub)
	if err != nil {
		return nil, err
	}
	traces, err := Dual(ctx, checks, nil)
	if err != nil {
		return nil, err
	}
	rec.Heading("The trace code")
	rec.Note("By Delsarte's theorem, its dual is the words of the dual code that lie over {}.", sub)
	rec.Note("The dual is a {}. Its words over {} are a {}, so the traces have dimension ${} - {} = {}$.", dual.Title(), sub, checks.Title(), c.N, checks.K, traces.K)
	// Some multiple of a lightest word has a nonzero trace, but a heavy word may have a light one.
	o := &block.Origin{Parent: c, Action: "traced", Detail: report.Prose("down to {}, symbol by symbol", sub), Lower: func(int) int { return 1 }, Upper: block.SameDistance}
	return traces.Derive(TraceFamily(), o, block.Recipe{Field: sub}), explainMatrix(ctx, "G", traces.Generator, rec)
}

package derive

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// StandardFormFamily is that of [StandardForm].
func StandardFormFamily() block.Family {
	return block.Family{
		Kind: "standard_form", Shape: block.Shape{Parents: 1},
		Rebuild: func(ctx context.Context, _ block.Recipe, parents []*block.Code) (*block.Code, error) {
			return StandardForm(ctx, parents[0], nil)
		},
	}
}

// StandardForm returns an equivalent code with G = [I | A] and H = [-Aᵀ | I]. The
// pivot columns of c's reduced G come first; [Permutation] gives the order.
func StandardForm(ctx context.Context, c *block.Code, rec *report.Recorder) (*block.Code, error) {
	if err := block.CheckListed("positions to put in order", c.N); err != nil {
		return nil, err
	}
	reduced, pivots, err := analysis.Reduced(ctx, c, rec)
	if err != nil {
		return nil, err
	}
	order := slices.Concat(pivots, index.Complement(pivots, c.N))
	if !slices.IsSorted(order) {
		reduced = reduced.PickColumns(order)
	}
	standard := linear.FromBasis(reduced)
	block.Attach(standard, permutation(order))
	if err := explainStandardForm(ctx, standard, pivots, order, rec); err != nil {
		return nil, err
	}
	o := &block.Origin{Parent: c, Action: "put in standard form", Lower: block.SameDistance, Upper: block.SameDistance}
	o.Detail = report.Prose("with its positions in the order {}", order)
	if slices.IsSorted(order) {
		o.Detail = report.Prose("with no position moved")
	}
	inverse := index.Inverse(order)
	o.Lift = func(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
		r.Word, r.Erasures = r.Word.Pick(inverse), slices.Sorted(slices.Values(index.Pick(order, r.Erasures)))
		rec.Note("Put the symbols back in their first order, ${}$, and decode there.", r.Word)
		result, err := c.Correct(ctx, r, rec)
		return result.Lifted(func(w field.Vec) (field.Vec, bool) { return w.Pick(order), true }), err
	}
	if checks, err := alternant.Designed(ctx, c); err != nil {
		return nil, err
	} else if checks != nil {
		alternant.Design(standard, checks.Pick(order), "the designed distance of the code that was put in standard form")
	}
	return standard.Derive(StandardFormFamily(), o, block.Recipe{}), nil
}

func explainStandardForm(ctx context.Context, c *block.Code, pivots, order []int, rec *report.Recorder) error {
	if rec == nil {
		return nil
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return err
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return err
	}
	rec.Heading("Standard form")
	if slices.IsSorted(order) {
		rec.Note("The pivots are in the first {}, so no column has to move.", block.Counted(c.K, "column"))
	} else {
		rec.Note("The pivots are in columns {}, so only an equivalent code has a standard form. Take the columns in the order {}.", pivots, order)
	}
	rec.Equation("G = [I | A] = {}", g)
	rec.Equation("H = [-A^T | I] = {}", h)
	return nil
}

type permutation []int

// Permutation returns, for a code made by [StandardForm], the position in
// the first code of each of its symbols. It is nil for any other code.
func Permutation(c *block.Code) []int {
	order, _ := block.Structure[permutation](c)
	return slices.Clone(order)
}

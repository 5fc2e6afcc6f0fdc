package code

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// StandardForm returns an equivalent code with G = [I | A] and H = [-Aᵀ | I]. The
// pivot columns of c's reduced G come first; [Code.Permutation] gives the order.
func (c *Code) StandardForm(ctx context.Context, rec *report.Recorder) (*Code, error) {
	if err := checkListed("positions to put in order", c.n); err != nil {
		return nil, err
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	reduced, pivots, err := matrix.RREF(ctx, g, rec)
	if err != nil {
		return nil, err
	}
	order := slices.Concat(pivots, complement(pivots, c.n))
	standard := fromBasis(reduced.PickColumns(order), familyLinear)
	standard.permutation = order
	if err := standard.explainStandardForm(ctx, pivots, rec); err != nil {
		return nil, err
	}
	o := &origin{parent: c, action: "put in standard form", lower: sameDistance, upper: sameDistance}
	o.detail = report.Prose("with its positions in the order {}", order)
	if slices.IsSorted(order) {
		o.detail = report.Prose("with no position moved")
	}
	inverse := inversePermutation(order)
	o.lift = func(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
		r.word, r.Erasures = r.word.Pick(inverse), slices.Sorted(slices.Values(pickInts(order, r.Erasures)))
		rec.Note("Put the symbols back in their first order, ${}$, and decode there.", r.word)
		result, reach, err := c.run(ctx, r, rec)
		return liftResult(result, reach, func(w field.Vec) (field.Vec, bool) { return w.Pick(order), true }), err
	}
	if c.checks != nil {
		standard.design(c.checks.pick(order), "the designed distance of the code that was put in standard form")
	}
	return standard.derive(o, Recipe{Kind: kindStandard}), nil
}

func (c *Code) explainStandardForm(ctx context.Context, pivots []int, rec *report.Recorder) error {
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
	if slices.IsSorted(c.permutation) {
		rec.Note("The pivots are in the first {}, so no column has to move.", counted(c.k, "column"))
	} else {
		rec.Note("The pivots are in columns {}, so only an equivalent code has a standard form. Take the columns in the order {}.", pivots, c.permutation)
	}
	rec.Equation("G = [I | A] = {}", g)
	rec.Equation("H = [-A^T | I] = {}", h)
	return nil
}

// Permutation returns, for a code made by [Code.StandardForm], the position in
// the first code of each of its symbols. It is nil for any other code.
func (c *Code) Permutation() []int { return slices.Clone(c.permutation) }

package derive

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// PunctureFamily is that of [Puncture]. A recipe holds the positions.
func PunctureFamily() block.Family {
	return block.Family{
		Kind: "puncture", Shape: block.Shape{Numbers: block.AnyCount, Parents: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, parents []*block.Code) (*block.Code, error) {
			return Puncture(ctx, parents[0], r.Numbers, nil)
		},
	}
}

// Puncture returns the code with the given positions deleted from every word.
func Puncture(ctx context.Context, c *block.Code, positions []int, rec *report.Recorder) (*block.Code, error) {
	x, err := newCut(c, positions)
	if err != nil {
		return nil, err
	}
	rec.Heading("Puncturing the code")
	rec.Note("Delete {} from every codeword.", block.DescribePositions(x.removed))
	short, err := x.puncture(ctx, rec)
	if err != nil {
		return nil, err
	}
	o := x.origin("punctured")
	o.Lower = func(d int) int { return d - len(x.removed) }
	if c.IsLinear() && short.K == c.K {
		o.Upper = block.SameDistance
		if m := c.Design.Method; m == nil || m.Takes.Has(block.Erasures) {
			o.Lift = x.decodePunctured
		}
	}
	checks, err := alternant.Designed(ctx, c)
	if checks != nil && err == nil {
		checks, err = checks.Puncture(ctx, x.removed, x.kept)
	}
	if err != nil {
		return nil, err
	}
	if checks != nil {
		alternant.Design(short, checks, "the designed distance of the code that was punctured")
	}
	short.Derive(PunctureFamily(), o, block.Recipe{Numbers: x.removed})
	rule := report.Prose("A distance falls by at most the number of positions deleted, so $d' >= d - {}$.", len(x.removed))
	return short, explainOutcome(ctx, short, x.always, rule, rec)
}

func (x cut) puncture(ctx context.Context, rec *report.Recorder) (*block.Code, error) {
	c := x.parent
	if !c.IsLinear() {
		return linear.MapWords(ctx, c, x.always)
	}
	if rec == nil {
		if long, err := x.punctureLong(ctx); long != nil || err != nil {
			return long, err
		}
	}
	if hasCheaperH(c) {
		if held, err := x.puncturedForm(ctx); err != nil {
			return nil, err
		} else if held != nil {
			rec.Note("The checks that are left are the combinations of the rows of $H$ that are 0 there.")
			rec.Equation("H' = {}", held.h)
			return block.New(c.Field, len(x.kept), c.K, held), nil
		}
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	rec.Note("Delete the same columns from $G$, and then any row that depends on those above it.")
	rec.Equation("G = {}", g)
	if g, err = matrix.IndependentRows(ctx, g.PickColumns(x.kept)); err != nil {
		return nil, err
	}
	rec.Equation("G' = {}", g)
	return linear.FromBasis(g), nil
}

// puncturedForm holds a punctured code through its parent's H, with no need of G.
type puncturedForm struct {
	cut
	// The deleted symbols of a codeword are -restore·w, and the checks that are
	// left are h·w = 0.
	restore, h *matrix.Matrix
}

// puncturedForm returns nil if the other symbols do not fix the deleted ones.
func (x cut) puncturedForm(ctx context.Context) (*puncturedForm, error) {
	h, err := x.parent.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	reduced, pivots, err := matrix.RREF(ctx, h.PickColumns(slices.Concat(x.removed, x.kept)), nil)
	s := len(x.removed)
	if err != nil || len(pivots) < s || !slices.Equal(pivots[:s], index.UpTo(s)) {
		return nil, err
	}
	return &puncturedForm{x, reduced.Slice(0, s, s, h.Cols()), reduced.Slice(s, h.Rows(), s, h.Cols())}, nil
}

func (p *puncturedForm) Generator(ctx context.Context) (*matrix.Matrix, error) {
	g, err := p.parent.Generator(ctx)
	if err != nil {
		return nil, err
	}
	return g.PickColumns(p.kept), nil
}

func (p *puncturedForm) ParityCheck(context.Context) (*matrix.Matrix, error) { return p.h, nil }

func (p *puncturedForm) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	return p.encodeInParent(ctx, message)
}

func (p *puncturedForm) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	wide, deleted := p.widen(w), p.restore.MulVec(w)
	for i, position := range p.removed {
		wide.Set(position, w.Field().Neg(deleted.At(i)))
	}
	return p.parent.Form.Unencode(ctx, wide)
}

func (x cut) decodePunctured(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	rec.Note("Put erasures at positions {}, decode in the code that was punctured, and delete them again.", x.removed)
	wide := x.widenRequest(r)
	wide.Erasures = slices.Sorted(slices.Values(slices.Concat(wide.Erasures, x.removed)))
	result, err := x.parent.Correct(ctx, wide, rec)
	result.Distance = max(result.Distance-len(x.removed), 0)
	return result.Lifted(x.always), err
}

package derive

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A cut is some positions to delete from a code, and those that are left.
type cut struct {
	parent        *block.Code
	removed, kept []int
}

func newCut(c *block.Code, positions []int) (cut, error) {
	if err := block.CheckListed("positions to choose from", c.N); err != nil {
		return cut{}, err
	}
	removed, err := index.Set(positions, c.N)
	if err == nil && len(removed) == c.N {
		err = report.Errorf("deleting all %d positions would leave no code", c.N)
	}
	return cut{c, removed, index.Complement(removed, c.N)}, err
}

func (x cut) origin(action string) *block.Origin {
	detail := report.Prose("at positions {}", x.removed)
	if len(x.removed) == 1 {
		detail = report.Prose("at position {}", x.removed[0])
	}
	return &block.Origin{Parent: x.parent, Action: action, Detail: detail}
}

// widen returns w with zeros in the removed positions.
func (x cut) widen(w field.Vec) field.Vec {
	wide := w.Field().NewVec(x.parent.N)
	vec.Scatter(wide, x.kept, w)
	return wide
}

// widenRequest returns the request for the parent.
func (x cut) widenRequest(r block.Request) block.Request {
	r.Word, r.Erasures = x.widen(r.Word), index.Pick(x.kept, r.Erasures)
	return r
}

// ifZero deletes the removed positions from w, and reports whether they were zero.
func (x cut) ifZero(w field.Vec) (field.Vec, bool) { return w.Pick(x.kept), w.Pick(x.removed).IsZero() }

// always deletes the removed positions from w.
func (x cut) always(w field.Vec) (field.Vec, bool) { return w.Pick(x.kept), true }

// ShortenFamily is that of [Shorten]. A recipe holds the positions.
func ShortenFamily() block.Family {
	return block.Family{
		Kind: "shorten", Shape: block.Shape{Numbers: block.AnyCount, Parents: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, parents []*block.Code) (*block.Code, error) {
			return Shorten(ctx, parents[0], r.Numbers, nil)
		},
	}
}

// Shorten returns the codewords that are zero at the given positions, with those
// positions deleted.
func Shorten(ctx context.Context, c *block.Code, positions []int, rec *report.Recorder) (*block.Code, error) {
	x, err := newCut(c, positions)
	if err != nil {
		return nil, err
	}
	rec.Heading("Shortening the code")
	rec.Note("Keep the codewords that are 0 at {}, and delete those symbols.", block.DescribePositions(x.removed))
	short, err := x.shorten(ctx, rec)
	if err != nil {
		return nil, err
	}
	o := x.origin("shortened")
	o.Lower = block.SameDistance
	if c.IsLinear() {
		o.Lift = x.decodeShortened
	}
	if x.kept[len(x.kept)-1]-x.kept[0] < len(x.kept) { // a burst across a gap would be longer in the parent
		short.Design.Burst = c.Design.Burst
	}
	if checks, err := alternant.Designed(ctx, c); err != nil {
		return nil, err
	} else if checks != nil {
		alternant.Design(short, checks.Shorten(x.kept, cyclic.Of(short)), "the designed distance of the code that was shortened")
	}
	short.Derive(ShortenFamily(), o, block.Recipe{Numbers: x.removed})
	return short, explainOutcome(ctx, short, x.ifZero, report.Prose("The words that are kept lose only zeros, so $d' >= d$."), rec)
}

func (x cut) shorten(ctx context.Context, rec *report.Recorder) (*block.Code, error) {
	c := x.parent
	switch {
	case !c.IsLinear():
		return linear.MapWords(ctx, c, x.ifZero)
	case x.takesHighestPowers():
		p := cyclic.Of(c)
		rec.Note("They are the highest powers, so what is left is the multiples of $g(x) = {}$ of degree below {}.", p.G, len(x.kept))
		return cyclic.FromForm(p.Shortened(len(x.kept))), nil
	case rec == nil:
		if long, err := x.shortenLong(ctx); long != nil || err != nil {
			return long, err
		}
	}
	if hasCheaperH(c) {
		h, err := c.ParityCheck(ctx)
		if err != nil {
			return nil, err
		}
		rest := h.PickColumns(x.kept)
		rec.Note("A symbol that is 0 adds nothing to a check, so delete its column from $H$.")
		rec.Equation("H = {}", h)
		rec.Equation("H' = {}", rest)
		return linear.FromParityCheck(ctx, rest)
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	rec.Equation("G = {}", g)
	if g, err = rowsKilling(ctx, g, g.PickColumns(x.removed), rec); err != nil {
		return nil, err
	}
	rest := g.PickColumns(x.kept)
	rec.Note("Delete the columns that are now 0.")
	rec.Equation("G' = {}", rest)
	return linear.FromBasis(rest), nil
}

// mostDerivedSymbols is the size of G up to which a derived code is built from it,
// and so keeps its parent's messages.
const mostDerivedSymbols = 1 << 22

// hasCheaperH reports whether a derived code is better built from H, with its (n - k)·n
// symbols, than from G.
func hasCheaperH(c *block.Code) bool {
	_, fromChecks := c.Form.(*linear.CheckForm)
	return c.K > c.N-c.K && (fromChecks || float64(c.K)*float64(c.N) > mostDerivedSymbols)
}

// rowsKilling returns a basis of the words m·g for which m·images = 0. The m are in
// reduced row echelon form, so the first message symbols keep their meaning.
func rowsKilling(ctx context.Context, g, images *matrix.Matrix, rec *report.Recorder) (*matrix.Matrix, error) {
	messages, err := linear.NewCheckForm(ctx, images.Transpose())
	if err != nil {
		return nil, err
	}
	basis, err := messages.Generator(ctx)
	if err != nil {
		return nil, err
	}
	rows, err := matrix.Mul(ctx, basis, g)
	rec.Note("The messages whose codewords are kept have as a basis the rows of")
	rec.Equation("M = {}", basis)
	rec.Equation("M G = {}", rows)
	return rows, err
}

// takesHighestPowers reports whether the cut leaves a polynomial code with the same generator.
func (x cut) takesHighestPowers() bool {
	p := cyclic.Of(x.parent)
	if p == nil || len(x.removed) > p.K() {
		return false
	}
	return !slices.ContainsFunc(x.removed, func(i int) bool { return p.Index(i) < len(x.kept) })
}

func (x cut) decodeShortened(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	rec.Note("Put zeros back at positions {}, decode in the code that was shortened, and delete them again.", x.removed)
	result, err := x.parent.Correct(ctx, x.widenRequest(r), rec)
	return result.Lifted(x.ifZero), err
}

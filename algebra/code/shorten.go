package code

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A cut is some positions to delete from a code, and those that are left.
type cut struct {
	parent        *Code
	removed, kept []int
}

func (c *Code) newCut(positions []int) (cut, error) {
	if err := checkListed("positions to choose from", c.n); err != nil {
		return cut{}, err
	}
	removed, err := positionSet(positions, c.n)
	if err == nil && len(removed) == c.n {
		err = report.Errorf("deleting all %d positions would leave no code", c.n)
	}
	return cut{c, removed, complement(removed, c.n)}, err
}

func (x cut) origin(action string) *origin {
	detail := report.Prose("at positions {}", x.removed)
	if len(x.removed) == 1 {
		detail = report.Prose("at position {}", x.removed[0])
	}
	return &origin{parent: x.parent, action: action, detail: detail}
}

// widen returns w with zeros in the removed positions.
func (x cut) widen(w field.Vec) field.Vec {
	wide := w.Field().NewVec(x.parent.n)
	for i, position := range x.kept {
		wide.Set(position, w.At(i))
	}
	return wide
}

// widenRequest returns the request for the parent.
func (x cut) widenRequest(r request) request {
	r.word, r.Erasures = x.widen(r.word), pickInts(x.kept, r.Erasures)
	return r
}

// ifZero deletes the removed positions from w, and reports whether they were zero.
func (x cut) ifZero(w field.Vec) (field.Vec, bool) { return w.Pick(x.kept), w.Pick(x.removed).IsZero() }

// always deletes the removed positions from w.
func (x cut) always(w field.Vec) (field.Vec, bool) { return w.Pick(x.kept), true }

// Shorten returns the codewords that are zero at the given positions, with those
// positions deleted.
func (c *Code) Shorten(ctx context.Context, positions []int) (*Code, error) {
	x, err := c.newCut(positions)
	if err != nil {
		return nil, err
	}
	short, err := x.shorten(ctx)
	if err != nil {
		return nil, err
	}
	o := x.origin("shortened")
	o.lower = sameDistance
	if c.IsLinear() {
		o.lift = x.decodeShortened
		short.burst = c.burst
	}
	if c.checks != nil {
		short.design(c.checks.shorten(x.kept, short.polynomial), "the designed distance of the code that was shortened")
	}
	return short.derive(o, Recipe{Kind: kindShorten, Numbers: x.removed}), nil
}

func (x cut) shorten(ctx context.Context) (*Code, error) {
	c := x.parent
	switch {
	case !c.IsLinear():
		return c.mapWords(ctx, x.ifZero)
	case x.takesHighestPowers():
		return fromPolynomialForm(c.polynomial.shortened(len(x.kept))), nil
	case c.hasCheaperH():
		h, err := c.ParityCheck(ctx)
		if err != nil {
			return nil, err
		}
		return FromParityCheck(ctx, h.PickColumns(x.kept))
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	if g, err = rowsKilling(ctx, g, g.PickColumns(x.removed)); err != nil {
		return nil, err
	}
	return fromBasis(g.PickColumns(x.kept), familyLinear), nil
}

// mostDerivedSymbols is the size of G up to which a derived code is built from it,
// and so keeps its parent's messages.
const mostDerivedSymbols = 1 << 22

// hasCheaperH reports whether a derived code is better built from H than from G.
func (c *Code) hasCheaperH() bool {
	_, fromChecks := c.form.(*checkForm)
	return c.k > c.n-c.k && (fromChecks || float64(c.k)*float64(c.n) > mostDerivedSymbols)
}

// rowsKilling returns a basis of the words m·g for which m·images = 0. The m are in
// reduced row echelon form, so the first message symbols keep their meaning.
func rowsKilling(ctx context.Context, g, images *matrix.Matrix) (*matrix.Matrix, error) {
	messages, err := newCheckForm(ctx, images.Transpose())
	if err != nil {
		return nil, err
	}
	basis, err := messages.generator(ctx)
	if err != nil {
		return nil, err
	}
	return matrix.Mul(ctx, basis, g)
}

// takesHighestPowers reports whether the cut leaves a polynomial code with the same generator.
func (x cut) takesHighestPowers() bool {
	p := x.parent.polynomial
	if p == nil || len(x.removed) > p.k() {
		return false
	}
	return !slices.ContainsFunc(x.removed, func(i int) bool { return p.index(i) < len(x.kept) })
}

// shortened returns the multiples of g of degree below n.
func (p *polynomialForm) shortened(n int) *polynomialForm {
	cyclic := cycle(p.g.Field(), n).Mod(p.g).IsZero()
	short := &polynomialForm{g: p.g, n: n, cyclic: cyclic, Options: p.Options}
	if zeros, found := p.zeros.peek(); found && p.Root.Field != nil {
		short.zeros.set(zeros)
	} else if cyclic {
		short.Root = field.Value{} // its order suits the longer code
	}
	return short
}

// shorten is pick, but keeps the run of zeros if the code is still that of a polynomial.
func (a *alternant) shorten(kept []int, p *polynomialForm) *alternant {
	short := a.pick(kept)
	if p != nil && a.source != nil {
		short.source, short.zeros, short.run = p, a.zeros, a.run
	}
	return short
}

func (x cut) decodeShortened(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	rec.Note("Put zeros back at positions {}, decode in the code that was shortened, and delete them again.", x.removed)
	result, reach, err := x.parent.run(ctx, x.widenRequest(r), rec)
	return liftResult(result, reach, x.ifZero), err
}

// Puncture returns the code with the given positions deleted from every word.
func (c *Code) Puncture(ctx context.Context, positions []int) (*Code, error) {
	x, err := c.newCut(positions)
	if err != nil {
		return nil, err
	}
	short, err := x.puncture(ctx)
	if err != nil {
		return nil, err
	}
	o := x.origin("punctured")
	o.lower = func(d int) int { return d - len(x.removed) }
	if c.IsLinear() && short.k == c.k {
		o.upper = sameDistance
		if c.method != MethodBurst {
			o.lift = x.decodePunctured
		}
	}
	if c.checks != nil {
		checks, err := c.checks.puncture(ctx, x.removed, x.kept)
		if err != nil {
			return nil, err
		}
		if checks != nil {
			short.design(checks, "the designed distance of the code that was punctured")
		}
	}
	return short.derive(o, Recipe{Kind: kindPuncture, Numbers: x.removed}), nil
}

func (x cut) puncture(ctx context.Context) (*Code, error) {
	c := x.parent
	if !c.IsLinear() {
		return c.mapWords(ctx, x.always)
	}
	if c.hasCheaperH() {
		if held, err := x.puncturedForm(ctx); held != nil || err != nil {
			return newCode(c.field, len(x.kept), c.k, familyLinear, held), err
		}
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	if g, err = matrix.IndependentRows(ctx, g.PickColumns(x.kept)); err != nil {
		return nil, err
	}
	return fromBasis(g, familyLinear), nil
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
	if err != nil || len(pivots) < s || !slices.Equal(pivots[:s], upTo(s)) {
		return nil, err
	}
	return &puncturedForm{x, reduced.Slice(0, s, s, h.Cols()), reduced.Slice(s, h.Rows(), s, h.Cols())}, nil
}

func (p *puncturedForm) generator(ctx context.Context) (*matrix.Matrix, error) {
	g, err := p.parent.Generator(ctx)
	if err != nil {
		return nil, err
	}
	return g.PickColumns(p.kept), nil
}

func (p *puncturedForm) check(context.Context) (*matrix.Matrix, error) { return p.h, nil }

func (p *puncturedForm) encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	w, err := p.parent.form.encode(ctx, message)
	if err != nil {
		return field.Vec{}, err
	}
	return w.Pick(p.kept), nil
}

func (p *puncturedForm) unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	wide, deleted := p.widen(w), p.restore.MulVec(w)
	for i, position := range p.removed {
		wide.Set(position, w.Field().Neg(deleted.At(i)))
	}
	return p.parent.form.unencode(ctx, wide)
}

func (x cut) decodePunctured(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	rec.Note("Put erasures at positions {}, decode in the code that was punctured, and delete them again.", x.removed)
	wide := x.widenRequest(r)
	wide.Erasures = slices.Sorted(slices.Values(slices.Concat(wide.Erasures, x.removed)))
	result, reach, err := x.parent.run(ctx, wide, rec)
	return liftResult(result, max(reach-len(x.removed), 0), x.always), err
}

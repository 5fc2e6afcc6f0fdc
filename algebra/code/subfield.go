package code

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Expand returns the image of the code over a subfield: each symbol of a word or a
// message becomes its coordinates, the constant one first.
//
// It is decoded symbol by symbol in the parent, so the radius counts the parent's symbols.
func (c *Code) Expand(ctx context.Context, sub *field.Field) (*Code, error) {
	embedding, err := galois.Embed(ctx, sub, c.field)
	if err != nil {
		return nil, err
	}
	m := embedding.Degree()
	if err := checkLength(sub, int(min(int64(c.n)*int64(m), 1<<31-1))); err != nil {
		return nil, err
	}
	held := expandedForm{c, embedding}
	o := &origin{parent: c, action: "expanded", lower: sameDistance}
	o.detail = report.Prose("so that each symbol is its {} coordinates over {}, the constant one first", m, sub)
	image := newCode(sub, c.n*m, c.k*m, familyLinear, held)
	if c.IsLinear() {
		o.lift = held.decode
	} else if image, err = c.mapWords(ctx, func(w field.Vec) (field.Vec, bool) { return embedding.Flatten(w), true }); err != nil {
		return nil, err
	}
	return image.derive(o, Recipe{Kind: kindExpand, Field: sub}), nil
}

// expandedForm holds the image of a code over a subfield.
type expandedForm struct {
	parent    *Code
	embedding *galois.Embedding
}

func (e expandedForm) generator(ctx context.Context) (*matrix.Matrix, error) {
	m := e.embedding.Degree()
	return generatorByEncoding(ctx, e, e.embedding.Sub(), e.parent.k*m, e.parent.n*m)
}

// check uses that column i·m + j of H is the coordinates of the parent's column i
// times basis element j.
func (e expandedForm) check(ctx context.Context) (*matrix.Matrix, error) {
	h, err := e.parent.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	sub, m := e.embedding.Sub(), e.embedding.Degree()
	columns, err := buildRows(ctx, sub, h.Cols()*m, h.Rows()*m, func(i int) (field.Vec, error) {
		column := h.Column(i / m)
		column.Scale(e.embedding.Gather(unitVector(sub, m, i%m)).At(0))
		return e.embedding.Flatten(column), nil
	})
	if err != nil {
		return nil, err
	}
	return columns.Transpose(), nil
}

func (e expandedForm) encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	w, err := e.parent.form.encode(ctx, e.embedding.Gather(message))
	if err != nil {
		return field.Vec{}, err
	}
	return e.embedding.Flatten(w), nil
}

func (e expandedForm) unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	message, ok, err := e.parent.form.unencode(ctx, e.embedding.Gather(w))
	if !ok || err != nil {
		return field.Vec{}, false, err
	}
	return e.embedding.Flatten(message), true, nil
}

func (e expandedForm) decode(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	symbols := r
	symbols.word, symbols.Erasures = e.embedding.Gather(r.word), nil
	for _, i := range r.Erasures {
		symbols.Erasures = append(symbols.Erasures, i/e.embedding.Degree())
	}
	symbols.Erasures = slices.Compact(symbols.Erasures)
	for _, i := range symbols.Erasures {
		symbols.word.Set(i, field.Elem{})
	}
	rec.Note("Read each {} symbols as one of {}, and decode in the code that was expanded.", e.embedding.Degree(), e.parent.field)
	rec.Equation("r = {}", symbols.word)
	result, _, err := e.parent.run(ctx, symbols, rec)
	return liftResult(result, 0, func(w field.Vec) (field.Vec, bool) { return e.embedding.Flatten(w), true }), err
}

// SubfieldSubcode returns the codewords whose symbols all lie in a subfield.
func (c *Code) SubfieldSubcode(ctx context.Context, sub *field.Field) (*Code, error) {
	embedding, err := galois.Embed(ctx, sub, c.field)
	if err != nil {
		return nil, err
	}
	inner, err := c.restrict(ctx, embedding)
	if err != nil {
		return nil, err
	}
	o := &origin{parent: c, action: "restricted", detail: report.Prose("to its words over {}", sub), lower: sameDistance}
	if c.IsLinear() {
		o.lift = func(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
			r.word = embedding.UpVec(r.word)
			result, reach, err := c.run(ctx, r, rec)
			return liftResult(result, reach, embedding.DownVec), err
		}
	}
	return inner.derive(o, Recipe{Kind: kindSubfield, Field: sub}), nil
}

func (c *Code) restrict(ctx context.Context, embedding *galois.Embedding) (*Code, error) {
	if !c.IsLinear() {
		return c.mapWords(ctx, embedding.DownVec)
	}
	if p := c.polynomial; p != nil && p.cyclic {
		return c.restrictCyclic(ctx, embedding)
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	return subfieldNullSpace(ctx, embedding, h, familyLinear)
}

// restrictCyclic uses that a polynomial over the subfield is a multiple of g
// exactly when it is a multiple of all the conjugates of g.
func (c *Code) restrictCyclic(ctx context.Context, embedding *galois.Embedding) (*Code, error) {
	p := c.polynomial
	g, conjugate := p.g.Monic(), p.g.Monic().Coeffs()
	for range embedding.Degree() - 1 {
		conjugate = conjugate.Clone()
		for i := range conjugate.Len() {
			power, err := c.field.Exp(ctx, conjugate.At(i), embedding.Sub().Size())
			if err != nil {
				return nil, err
			}
			conjugate.Set(i, power)
		}
		var err error
		if g, err = poly.LCM(ctx, g, poly.New(conjugate)); err != nil {
			return nil, err
		}
	}
	low, _ := embedding.DownPoly(g)
	return c.cyclicSubcode(ctx, p.withGenerator(low))
}

// cyclicSubcode returns the code of p, which keeps the run of zeros that c was
// designed with, and any that now adjoin it.
func (c *Code) cyclicSubcode(ctx context.Context, p *polynomialForm) (*Code, error) {
	if c.checks == nil || c.checks.source == nil || p.k() == 0 || c.checks.zeros.Order != c.n {
		return fromPolynomialForm(p), nil
	}
	z, err := p.zeroSet(ctx)
	if err != nil {
		return nil, err
	}
	r := c.checks.run
	isZero := func(j int) bool {
		_, found := slices.BinarySearch(z.Exponents, r.exponent(z, j))
		return found
	}
	for isZero(-1) {
		r.first, r.count = r.first-r.step, r.count+1
	}
	for isZero(r.count) {
		r.count++
	}
	return designedCode(ctx, p, r, familyCyclic, nil)
}

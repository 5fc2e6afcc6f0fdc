package derive

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/bch"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// ExpandFamily is that of [Expand].
func ExpandFamily() block.Family {
	return block.Family{
		Kind: "expand", Shape: block.Shape{Field: true, Parents: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, parents []*block.Code) (*block.Code, error) {
			return Expand(ctx, parents[0], r.Field)
		},
	}
}

// Expand returns the image of the code over a subfield: each symbol of a word or a
// message becomes its coordinates, the constant one first.
//
// It is decoded symbol by symbol in the parent, so what it corrects is counted in those symbols.
func Expand(ctx context.Context, c *block.Code, sub *field.Field) (*block.Code, error) {
	embedding, err := galois.Embed(ctx, sub, c.Field)
	if err != nil {
		return nil, err
	}
	m := embedding.Degree()
	if err := block.CheckLength(sub, int(min(int64(c.N)*int64(m), 1<<31-1))); err != nil {
		return nil, err
	}
	held := expandedForm{c, embedding}
	o := &block.Origin{Parent: c, Action: "expanded", Lower: block.SameDistance}
	o.Detail = report.Prose("so that each symbol is its {} coordinates over {}, the constant one first", m, sub)
	image := block.New(sub, c.N*m, c.K*m, held)
	if c.IsLinear() {
		o.Lift = held.lift
	} else if image, err = linear.MapWords(ctx, c, func(w field.Vec) (field.Vec, bool) { return embedding.Flatten(w), true }); err != nil {
		return nil, err
	}
	return image.Derive(ExpandFamily(), o, block.Recipe{Field: sub}), nil
}

// expandedForm holds the image of a code over a subfield.
type expandedForm struct {
	parent    *block.Code
	embedding *galois.Embedding
}

func (e expandedForm) Generator(ctx context.Context) (*matrix.Matrix, error) {
	m := e.embedding.Degree()
	return block.GeneratorByEncoding(ctx, e, e.embedding.Sub(), e.parent.K*m, e.parent.N*m)
}

// ParityCheck uses that column i·m + j of H is the coordinates of the parent's column i
// times basis element j.
func (e expandedForm) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	h, err := e.parent.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	sub, m := e.embedding.Sub(), e.embedding.Degree()
	columns, err := vec.BuildRows(ctx, sub, h.Cols()*m, h.Rows()*m, func(i int) (field.Vec, error) {
		column := h.Column(i / m)
		column.Scale(e.embedding.Gather(vec.Unit(sub, m, i%m)).At(0))
		return e.embedding.Flatten(column), nil
	})
	if err != nil {
		return nil, err
	}
	return columns.Transpose(), nil
}

func (e expandedForm) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	w, err := e.parent.Form.Encode(ctx, e.embedding.Gather(message))
	if err != nil {
		return field.Vec{}, err
	}
	return e.embedding.Flatten(w), nil
}

func (e expandedForm) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	message, ok, err := e.parent.Form.Unencode(ctx, e.embedding.Gather(w))
	if !ok || err != nil {
		return field.Vec{}, false, err
	}
	return e.embedding.Flatten(message), true, nil
}

func (e expandedForm) lift(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	symbols := r
	symbols.Word, symbols.Erasures = e.embedding.Gather(r.Word), nil
	for _, i := range r.Erasures {
		symbols.Erasures = append(symbols.Erasures, i/e.embedding.Degree())
	}
	symbols.Erasures = slices.Compact(symbols.Erasures)
	for _, i := range symbols.Erasures {
		symbols.Word.Set(i, field.Elem{})
	}
	rec.Note("Read each {} symbols as one of {}, and decode in the code that was expanded.", e.embedding.Degree(), e.parent.Field)
	rec.Equation("r = {}", symbols.Word)
	result, err := e.parent.Correct(ctx, symbols, rec)
	result.Distance = 0 // it counts the parent's symbols
	return result.Lifted(func(w field.Vec) (field.Vec, bool) { return e.embedding.Flatten(w), true }), err
}

// SubfieldSubcodeFamily is that of [SubfieldSubcode].
func SubfieldSubcodeFamily() block.Family {
	return block.Family{
		Kind: "subfield_subcode", Shape: block.Shape{Field: true, Parents: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, parents []*block.Code) (*block.Code, error) {
			return SubfieldSubcode(ctx, parents[0], r.Field)
		},
	}
}

// SubfieldSubcode returns the codewords whose symbols all lie in a subfield.
func SubfieldSubcode(ctx context.Context, c *block.Code, sub *field.Field) (*block.Code, error) {
	embedding, err := galois.Embed(ctx, sub, c.Field)
	if err != nil {
		return nil, err
	}
	inner, err := restrict(ctx, c, embedding)
	if err != nil {
		return nil, err
	}
	o := &block.Origin{Parent: c, Action: "restricted", Detail: report.Prose("to its words over {}", sub), Lower: block.SameDistance}
	if c.IsLinear() {
		o.Lift = func(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
			r.Word = embedding.UpVec(r.Word)
			result, err := c.Correct(ctx, r, rec)
			return result.Lifted(embedding.DownVec), err
		}
	}
	return inner.Derive(SubfieldSubcodeFamily(), o, block.Recipe{Field: sub}), nil
}

func restrict(ctx context.Context, c *block.Code, embedding *galois.Embedding) (*block.Code, error) {
	if !c.IsLinear() {
		return linear.MapWords(ctx, c, embedding.DownVec)
	}
	if p := cyclic.Of(c); p != nil && p.IsCyclic {
		return restrictCyclic(ctx, c, embedding)
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	return linear.SubfieldNullSpace(ctx, embedding, h)
}

// restrictCyclic uses that a polynomial over the subfield is a multiple of g
// exactly when it is a multiple of all the conjugates of g.
func restrictCyclic(ctx context.Context, c *block.Code, embedding *galois.Embedding) (*block.Code, error) {
	p := cyclic.Of(c)
	g, conjugate := p.G.Monic(), p.G.Monic().Coeffs()
	for range embedding.Degree() - 1 {
		conjugate = conjugate.Clone()
		for i := range conjugate.Len() {
			power, err := c.Field.Exp(ctx, conjugate.At(i), embedding.Sub().Size())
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
	return bch.Subcode(ctx, c, p.WithGenerator(low))
}

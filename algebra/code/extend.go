package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Extend returns the code with one more symbol at the end, which makes the symbols
// of each word sum to 0.
func (c *Code) Extend(ctx context.Context) (*Code, error) {
	if err := checkLength(c.field, c.n+1); err != nil {
		return nil, err
	}
	o := &origin{parent: c, action: "extended", detail: report.Prose("by a last symbol that makes the sum 0")}
	o.lower, o.upper = sameDistance, func(d int) int { return d + 1 }
	if c.field.IsBinary() {
		o.lower = func(d int) int { return d + d%2 }
		o.upper = o.lower
	}
	recipe := Recipe{Kind: kindExtend}
	if !c.IsLinear() {
		longer, err := c.mapWords(ctx, func(w field.Vec) (field.Vec, bool) { return withParity(w), true })
		if err != nil {
			return nil, err
		}
		return longer.derive(o, recipe), nil
	}
	held := extendedForm{c}
	longer := newCode(c.field, c.n+1, c.k, familyLinear, held)
	if c.checks != nil {
		if checks := c.checks.extend(); checks != nil {
			longer.design(checks, "the BCH bound, with the parity symbol as one more zero")
		}
	}
	o.lift = held.decode
	return longer.derive(o, recipe), nil
}

// withParity returns w followed by minus the sum of its symbols.
func withParity(w field.Vec) field.Vec {
	longer := w.Resize(w.Len() + 1)
	longer.Set(w.Len(), w.Field().Neg(symbolSum(w)))
	return longer
}

// extendedForm holds a code with a parity symbol added.
type extendedForm struct{ parent *Code }

func (e extendedForm) generator(ctx context.Context) (*matrix.Matrix, error) {
	g, err := e.parent.Generator(ctx)
	if err != nil {
		return nil, err
	}
	return buildRows(ctx, g.Field(), g.Rows(), g.Cols()+1, func(i int) (field.Vec, error) { return withParity(g.Row(i)), nil })
}

// check returns the parent's H with a column of zeros, above a row of ones.
func (e extendedForm) check(ctx context.Context) (*matrix.Matrix, error) {
	h, err := e.parent.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	n := h.Cols() + 1
	return buildRows(ctx, h.Field(), h.Rows()+1, n, func(i int) (field.Vec, error) {
		if i == h.Rows() {
			return allOnes(h.Field(), n), nil
		}
		return h.Row(i).Resize(n), nil
	})
}

func (e extendedForm) encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	w, err := e.parent.form.encode(ctx, message)
	if err != nil {
		return field.Vec{}, err
	}
	return withParity(w), nil
}

func (e extendedForm) unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	message, ok, err := e.parent.form.unencode(ctx, w.Resize(e.parent.n))
	return message, ok && symbolSum(w).IsZero(), err
}

// decode decodes all but the last symbol in the parent.
func (e extendedForm) decode(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	n, binary := e.parent.n, e.parent.field.IsBinary()
	inner := r
	inner.word, inner.Erasures = r.word.Resize(n), without(append([]int{}, r.Erasures...), []int{n})
	rec.Note("Decode the first {} symbols in the code that was extended, and then work out the parity symbol.", n)
	result, reach, err := e.parent.run(ctx, inner, rec)
	if err != nil {
		return answer{}, err
	}
	if !result.OK && binary && len(inner.Erasures) > 0 && len(inner.Erasures) == len(r.Erasures) {
		if result, reach, err = e.guessErasure(ctx, inner, symbolSum(r.word), rec); err != nil {
			return answer{}, err
		}
	}
	if binary {
		reach += reach % 2
	}
	return liftResult(result, reach, func(w field.Vec) (field.Vec, bool) { return withParity(w), true }), nil
}

// guessErasure covers the one pattern that a binary extension corrects and its
// parent does not: the parent is one erasure short, and the parity symbol is right.
func (e extendedForm) guessErasure(ctx context.Context, inner request, sum field.Elem, rec *report.Recorder) (result Result, reach int, err error) {
	guessed := inner.Erasures[0]
	inner.Erasures = inner.Erasures[1:]
	for _, bit := range []field.Elem{{}, field.One()} {
		inner.word = inner.word.Clone()
		inner.word.Set(guessed, bit)
		rec.Note("Try again with {} at the erased position {}.", e.parent.field.Value(bit), guessed)
		if result, reach, err = e.parent.run(ctx, inner, rec); err != nil {
			break
		}
		// The parity symbol is right if the changes to the rest add up to the word's sum.
		if result.OK && result.Codeword.At(guessed) == bit && symbolSum(result.Error) == e.parent.field.Add(sum, bit) {
			return result, reach, nil
		}
	}
	return Result{Reason: "no codeword is within the decoder's radius"}, 0, err
}

// liftResult turns a parent's result into an answer. down maps the parent's
// codewords to the code's, and refuses those that have no image.
func liftResult(result Result, reach int, down func(field.Vec) (field.Vec, bool)) answer {
	a := answer{reason: result.Reason, reach: reach, radius: result.Radius, algebraic: result.Algebraic}
	for _, candidate := range result.Candidates {
		if image, ok := down(candidate); ok {
			a.candidates = append(a.candidates, image)
		}
	}
	if result.OK {
		var ok bool
		if a.codeword, ok = down(result.Codeword); !ok {
			a.reason = "the nearest word of the parent code is not in this code, so there are more errors than the decoder corrects"
		}
	}
	return a
}

package derive

import (
	"cmp"
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// ExtendFamily is that of [Extend].
func ExtendFamily() block.Family {
	return block.Family{
		Kind: "extend", Shape: block.Shape{Parents: 1},
		Rebuild: func(ctx context.Context, _ block.Recipe, parents []*block.Code) (*block.Code, error) {
			return Extend(ctx, parents[0], nil)
		},
	}
}

// Extend returns the code with one more symbol at the end, which makes the symbols
// of each word sum to 0.
func Extend(ctx context.Context, c *block.Code, rec *report.Recorder) (longer *block.Code, err error) {
	if err := block.CheckLength(c.Field, c.N+1); err != nil {
		return nil, err
	}
	rec.Heading("Extending the code")
	rec.Note("Each codeword gains a last symbol, minus the sum of the others, so that its symbols sum to 0.")
	o := &block.Origin{Parent: c, Action: "extended", Detail: report.Prose("by a last symbol that makes the sum 0")}
	o.Lower, o.Upper = block.SameDistance, func(d int) int { return d + 1 }
	rule := report.Prose("The new symbol adds at most 1 to a distance, so $d'$ is $d$ or $d + 1$.")
	if c.Field.IsBinary() {
		o.Lower = func(d int) int { return d + d%2 }
		o.Upper, rule = o.Lower, report.Prose("Every weight and distance becomes even, so $d' = d + 1$ if $d$ is odd, and $d' = d$ if it is even.")
	}
	if c.IsLinear() {
		longer, err = extendedForm{c}.code(ctx, o, rec)
	} else {
		longer, err = linear.MapWords(ctx, c, extendWord)
	}
	if err != nil {
		return nil, err
	}
	longer.Derive(ExtendFamily(), o, block.Recipe{})
	return longer, explainOutcome(ctx, longer, extendWord, rule, rec)
}

// code returns the extension of a linear code, and gives its origin the ways through the parent.
func (e extendedForm) code(ctx context.Context, o *block.Origin, rec *report.Recorder) (*block.Code, error) {
	c := e.parent
	longer := block.New(c.Field, c.N+1, c.K, e)
	if checks, err := alternant.Designed(ctx, c); err != nil {
		return nil, err
	} else if checks != nil {
		if checks = checks.Extend(); checks != nil {
			alternant.Design(longer, checks, "the BCH bound, with the parity symbol as one more zero")
		}
	}
	if o.Lift = e.lift; c.Field.IsBinary() {
		o.Lightest = e.lightest
	}
	rec.Note("That is linear, so it is enough to do it to each row of $G$.")
	if err := cmp.Or(explainMatrix(ctx, "G", c.Generator, rec), explainMatrix(ctx, "G'", longer.Generator, rec)); err != nil {
		return nil, err
	}
	rec.Note("The old checks ignore the new symbol, and a row of ones checks the sum.")
	return longer, explainMatrix(ctx, "H'", longer.ParityCheck, rec)
}

func extendWord(w field.Vec) (field.Vec, bool) { return withParity(w), true }

// withParity returns w followed by minus the sum of its symbols.
func withParity(w field.Vec) field.Vec {
	longer := w.Resize(w.Len() + 1)
	longer.Set(w.Len(), w.Field().Neg(vec.Sum(w)))
	return longer
}

// extendedForm holds a code with a parity symbol added.
type extendedForm struct{ parent *block.Code }

func (e extendedForm) Generator(ctx context.Context) (*matrix.Matrix, error) {
	g, err := e.parent.Generator(ctx)
	if err != nil {
		return nil, err
	}
	return vec.BuildRows(ctx, g.Field(), g.Rows(), g.Cols()+1, func(i int) (field.Vec, error) { return withParity(g.Row(i)), nil })
}

// ParityCheck returns the parent's H with a column of zeros, above a row of ones.
func (e extendedForm) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	h, err := e.parent.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	n := h.Cols() + 1
	return vec.BuildRows(ctx, h.Field(), h.Rows()+1, n, func(i int) (field.Vec, error) {
		if i == h.Rows() {
			return vec.Ones(h.Field(), n), nil
		}
		return h.Row(i).Resize(n), nil
	})
}

func (e extendedForm) Encode(ctx context.Context, message field.Vec) (field.Vec, error) {
	w, err := e.parent.Form.Encode(ctx, message)
	if err != nil {
		return field.Vec{}, err
	}
	return withParity(w), nil
}

func (e extendedForm) Unencode(ctx context.Context, w field.Vec) (field.Vec, bool, error) {
	message, ok, err := e.parent.Form.Unencode(ctx, w.Resize(e.parent.N))
	return message, ok && vec.Sum(w).IsZero(), err
}

// Syndrome is the parent's, and then the sum of the symbols.
func (e extendedForm) Syndrome(ctx context.Context, w field.Vec) (field.Vec, error) {
	n, checks := e.parent.N, e.parent.N-e.parent.K
	s, err := e.parent.Syndrome(ctx, w.Resize(n), nil)
	if err == nil && s.Len() != checks { // those of a sparse code include its dependent checks
		var h *matrix.Matrix
		if h, err = e.parent.ParityCheck(ctx); err == nil {
			s = h.MulVec(w.Resize(n))
		}
	}
	if err != nil {
		return field.Vec{}, err
	}
	return field.Concat(s, w.Field().VecOf(vec.Sum(w))), nil
}

// lightest serves a binary code, where the parity bit keeps weights in their order.
func (e extendedForm) lightest(ctx context.Context, rec *report.Recorder) (field.Vec, error) {
	rec.Note("A parity bit rounds each weight up to an even number, so search the code without it.")
	word, err := analysis.Lightest(ctx, e.parent, rec)
	if err != nil {
		return word, err
	}
	return withParity(word), nil
}

// lift decodes all but the last symbol in the parent.
func (e extendedForm) lift(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	n, binary := e.parent.N, e.parent.Field.IsBinary()
	inner := r
	inner.Word, inner.Erasures = r.Word.Resize(n), index.Without(append([]int{}, r.Erasures...), []int{n})
	rec.Note("Decode the first {} symbols in the code that was extended, and then work out the parity symbol.", n)
	result, err := e.parent.Correct(ctx, inner, rec)
	if err != nil {
		return block.Answer{}, err
	}
	if !result.OK && binary && len(inner.Erasures) > 0 && len(inner.Erasures) == len(r.Erasures) {
		if result, err = e.guessErasure(ctx, inner, vec.Sum(r.Word), rec); err != nil {
			return block.Answer{}, err
		}
	}
	if binary {
		result.Distance += result.Distance % 2
	}
	return result.Lifted(extendWord), nil
}

// guessErasure covers the one pattern that a binary extension corrects and its
// parent does not: the parent is one erasure short, and the parity symbol is right.
func (e extendedForm) guessErasure(ctx context.Context, inner block.Request, sum field.Elem, rec *report.Recorder) (result block.Result, err error) {
	guessed := inner.Erasures[0]
	inner.Erasures = inner.Erasures[1:]
	for _, bit := range []field.Elem{{}, field.One()} {
		inner.Word = inner.Word.Clone()
		inner.Word.Set(guessed, bit)
		rec.Note("Try again with {} at the erased position {}.", e.parent.Field.Value(bit), guessed)
		if result, err = e.parent.Correct(ctx, inner, rec); err != nil {
			break
		}
		// The parity symbol is right if the changes to the rest add up to the word's sum.
		if result.OK && result.Codeword.At(guessed) == bit && vec.Sum(result.Error) == e.parent.Field.Add(sum, bit) {
			return result, nil
		}
	}
	return block.Result{Answer: block.Failure("no codeword is within the decoder's radius")}, err
}

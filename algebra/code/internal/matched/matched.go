// Package matched decodes a rate-matched code, which is an LDPC or polar code that has been
// punctured or shortened, through the code that it came from.
package matched

import (
	"context"
	"iter"
	"math"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/derive"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/many"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/tanner"
	"gfrepl/algebra/report"
)

// SoftMethod returns the method that the code, or the one that it was matched from, was made for, if that takes soft values.
func SoftMethod(c *block.Code) *block.Method {
	for c.Origin != nil {
		if c.Origin.Lift == nil || c.Recipe.Kind != derive.PunctureFamily().Kind && c.Recipe.Kind != derive.ShortenFamily().Kind {
			return nil
		}
		c = c.Origin.Parent
	}
	if m := c.Design.Method; m != nil && m.Takes.Has(block.Soft) && !m.General {
		return m
	}
	return nil
}

// Decoder returns nil unless the code is rate-matched. byPosition says that the method's ratios
// belong to the positions of a word.
func Decoder(c *block.Code, byPosition bool) block.Decoder {
	if c.Origin == nil || SoftMethod(c) == nil {
		return nil
	}
	d := decoder{Origin: c.Origin, kept: index.Complement(c.Recipe.Numbers, c.Origin.Parent.N), byPosition: byPosition}
	if c.Recipe.Kind == derive.ShortenFamily().Kind {
		d.missing = math.Inf(1)
	}
	return d
}

type decoder struct {
	*block.Origin
	kept       []int
	missing    float64 // the ratio of a position that was removed
	byPosition bool
}

func (d decoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (a block.Answer, err error) {
	if r.Soft == nil {
		a, err = d.Lift(ctx, r, rec)
	} else {
		a, err = d.decodeSoft(ctx, r, rec)
	}
	if d.byPosition {
		a.LLR = d.narrow(a.LLR)
	}
	return a, err
}

// narrow leaves, in place, the ratios of the positions that are kept.
func (d decoder) narrow(wide []float64) []float64 {
	if wide == nil {
		return nil
	}
	for i, position := range d.kept {
		wide[i] = wide[position]
	}
	return wide[:len(d.kept)]
}

// widener returns what makes the parent's ratios, which last until it makes the next.
func (d decoder) widener() func([]float64) []float64 {
	wide := slices.Repeat([]float64{d.missing}, d.Parent.N)
	return func(ratios []float64) []float64 {
		for i, position := range d.kept {
			wide[position] = ratios[i]
		}
		return wide
	}
}

func (d decoder) down(w field.Vec) (field.Vec, bool) {
	short := w.Pick(d.kept)
	return short, d.missing == 0 || short.Weight() == w.Weight()
}

func (d decoder) decodeSoft(ctx context.Context, r block.Request, rec *report.Recorder) (a block.Answer, err error) {
	rec.Note("Decode in the code that was {}, with the ratio {} at each position that was removed.", d.Action, d.missing)
	r.Soft, r.Erasures = d.widener()(r.Soft), nil
	if r.Word, err = d.Parent.HardDecisions(r.Soft); err != nil {
		return a, err
	}
	result, err := d.Parent.Correct(ctx, r, rec)
	return result.Lifted(d.down), err
}

// Many is the parent's, on the widened words.
func (d decoder) Many(ctx context.Context, opt *block.Options, measuring bool) many.Func {
	inParent := many.Of(ctx, d.Parent, opt, measuring)
	if inParent == nil {
		return nil
	}
	return func(words iter.Seq[[]float64]) ([]block.Answer, error) {
		widen := d.widener()
		answers, err := inParent(func(yield func([]float64) bool) {
			words(func(ratios []float64) bool { return yield(widen(ratios)) })
		})
		for i, a := range answers {
			answers[i] = block.Result{Answer: a, OK: a.Reason == ""}.Lifted(d.down)
			if answers[i].LLR = d.narrow(a.LLR); a.LLR == nil && answers[i].Reason != "" {
				answers[i].LLR = tanner.Ratios(answers[i].Codeword, nil, 1)
			}
		}
		return answers, err
	}
}

package code

import (
	"context"
	"iter"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/many"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/lanes"
	"gfrepl/algebra/internal/tanner"
)

// A Decision is a codeword if it is OK, and otherwise the decoder's last guess at each bit.
type Decision struct {
	Word      field.Vec
	OK        bool
	Undecided []int // the positions at which it has no guess
}

// DecideAll is [Code.DecodeSoft] for measuring error rates. Belief propagation takes 16 words at a time, with ratios rounded
// to 1/64, and a polar code with a long CRC tries shorter lists first. So a borderline word may fare differently.
func (c *Code) DecideAll(ctx context.Context, words iter.Seq[[]float64], opt DecodeOptions) ([]Decision, error) {
	_, together, err := c.prepareMany(ctx, &opt, true)
	if err != nil {
		return nil, err
	} else if together == nil {
		return lanes.InTurn(words, func(llr []float64) (Decision, error) {
			result, err := c.DecodeSoft(ctx, llr, opt, nil)
			if result.Iterations > 0 && result.LLR != nil {
				llr = result.LLR
			}
			return c.decision(result.OK, result.Codeword, llr), err
		})
	}
	var misfit error
	answers, err := together(func(yield func([]float64) bool) {
		for llr := range words {
			if len(llr) != c.Len() {
				misfit = c.inner.CheckWord(c.Field().NewVec(len(llr)))
			}
			if misfit != nil || !yield(llr) {
				return
			}
		}
	})
	if misfit != nil {
		return nil, misfit
	}
	return each(answers, func(a block.Answer) Decision { return c.decision(a.Reason == "", a.Codeword, a.LLR) }), err
}

func (c *Code) decision(ok bool, codeword field.Vec, llr []float64) Decision {
	if ok {
		return Decision{Word: codeword, OK: true}
	}
	return Decision{Word: tanner.Decide(field.Binary(), llr), Undecided: tanner.Zeros(llr)}
}

// DecodeSoftAll is [Code.DecodeSoft] for many words. Belief propagation takes as [Code.DecideAll] does those that lose
// next to nothing by its rounding.
func (c *Code) DecodeSoftAll(ctx context.Context, words [][]float64, opt DecodeOptions) ([]Result, error) {
	r, together, err := c.prepareMany(ctx, &opt, false)
	if err != nil {
		return nil, err
	}
	suits := func(llr []float64) bool { return together != nil && len(llr) == c.Len() && tanner.SuitsLanes(llr) }
	verified := func(words iter.Seq[[]float64]) ([]Result, error) {
		answers, err := together(words)
		if err != nil {
			return nil, err
		}
		results := make([]Result, 0, len(answers))
		for llr := range words {
			r.Word, r.Soft = tanner.Decide(c.Field(), llr), llr
			found := block.Result{Answer: answers[len(results)]}
			if err := c.verifySoft(ctx, &r, &found); err != nil {
				return nil, err
			}
			results = append(results, Result{})
			results[len(results)-1].set(&found)
		}
		return results, nil
	}
	return lanes.Each(words, suits, verified, func(llr []float64) (Result, error) { return c.DecodeSoft(ctx, llr, opt, nil) })
}

// verifySoft is the gate for an answer that came with others.
func (c *Code) verifySoft(ctx context.Context, r *block.Request, result *block.Result) (err error) {
	var e field.Vec
	if result.Reason == "" {
		var ok bool
		if result.Message, ok, err = c.inner.Form.Unencode(ctx, result.Codeword); !ok {
			result.Reason = "the corrected word is not a codeword"
		}
		e = r.Word.Minus(result.Codeword)
	}
	r.VerifyError(result, e)
	return err
}

// prepareMany returns the request that the options make of soft words, and what takes many of them, if its method has that.
func (c *Code) prepareMany(ctx context.Context, opt *DecodeOptions, measuring bool) (r block.Request, together many.Func, err error) {
	r.Soft = make([]float64, c.Len())
	if r.Word, err = c.inner.HardDecisions(r.Soft); err != nil {
		return r, nil, err
	}
	if err := c.prepare(ctx, &r, opt); err != nil {
		return r, nil, err
	}
	return r, many.Of(ctx, c.inner, &r.Options, measuring), nil
}

package code

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/ldpc"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/tanner"
)

// A Decision is a codeword if it is OK, and otherwise the decoder's last guess at each bit.
type Decision struct {
	Word      field.Vec
	OK        bool
	Undecided []int // the positions at which it has no guess
}

// DecideAll is [Code.DecodeSoft] for measuring error rates. Belief propagation takes 16 words at a
// time, with ratios rounded to 1/64, so a borderline word may fare differently.
func (c *Code) DecideAll(ctx context.Context, words [][]float64, opt DecodeOptions) ([]Decision, error) {
	if decisions, err := c.propagateAll(ctx, words, &opt); decisions != nil || err != nil {
		return decisions, err
	}
	decisions := make([]Decision, len(words))
	for i, llr := range words {
		result, err := c.DecodeSoft(ctx, llr, opt, nil)
		switch {
		case err != nil:
			return nil, err
		case result.OK:
			decisions[i] = Decision{Word: result.Codeword, OK: true}
		case result.Iterations > 0 && result.LLR != nil:
			decisions[i] = c.guess(result.LLR)
		default:
			decisions[i] = c.guess(llr)
		}
	}
	return decisions, nil
}

func (c *Code) guess(llr []float64) Decision {
	return Decision{Word: tanner.Decide(c.Field(), llr), Undecided: tanner.Zeros(llr)}
}

// propagateAll returns nil if the request is not one for the lanes.
func (c *Code) propagateAll(ctx context.Context, words [][]float64, opt *DecodeOptions) ([]Decision, error) {
	for _, llr := range words {
		if len(llr) != c.Len() {
			return nil, nil
		}
	}
	r := block.Request{Word: c.Field().NewVec(c.Len()), Options: block.Options{Soft: make([]float64, c.Len())}}
	if err := c.prepare(ctx, &r, opt); err != nil || r.Method != &ldpc.SumProduct && r.Method != &ldpc.MinSum || r.Erasures != nil {
		return nil, err
	}
	prepared, err := r.Method.Prepare(ctx, c.inner)
	d, isOwn := prepared.(ldpc.Propagator)
	if err != nil || !isOwn {
		return nil, err
	}
	options, err := d.Options(&r.Options)
	if err != nil || !d.FitsLanes(options) {
		return nil, err
	}
	outcomes, err := d.PropagateAll(ctx, words, options)
	return each(outcomes, func(o tanner.Outcome) Decision {
		if o.Converged {
			return Decision{Word: o.Word, OK: true}
		}
		return c.guess(o.LLR)
	}), err
}

// Package decoding turns what a user asks for into a request: it chooses the method where
// none is named, and refuses options that the method would not honour.
package decoding

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// Word decodes a received word.
func Word(ctx context.Context, c *block.Code, received field.Vec, opt block.Options, rec *report.Recorder) (block.Result, error) {
	r, err := newRequest(ctx, c, received, opt)
	if err != nil {
		return block.Result{}, err
	}
	return c.Decode(ctx, r, rec)
}

// Soft decodes a log-likelihood ratio for each position.
func Soft(ctx context.Context, c *block.Code, ratios []float64, opt block.Options, rec *report.Recorder) (block.Result, error) {
	word, err := c.HardDecisions(ratios)
	if err != nil {
		return block.Result{}, err
	}
	opt.Soft = ratios
	return Word(ctx, c, word, opt, rec)
}

func newRequest(ctx context.Context, c *block.Code, received field.Vec, opt block.Options) (block.Request, error) {
	r, err := c.NewRequest(received, opt)
	if err == nil && r.Method == nil {
		r.Method, err = choose(ctx, c, &r.Options)
	}
	if err != nil {
		return r, err
	}
	return r, r.Check()
}

// choose returns the code's default method, or a search if the options ask more of it.
func choose(ctx context.Context, c *block.Code, opt *block.Options) (*block.Method, error) {
	if opt.HasProbabilities() {
		return &search.Nearest, nil
	}
	m, err := Default(ctx, c)
	if err == nil && (opt.Complete && !m.Takes.Has(block.Complete) || len(opt.Erasures) > 0 && !m.Takes.Has(block.Erasures)) {
		m = search.General(c)
	}
	return m, err
}

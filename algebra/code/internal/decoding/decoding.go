// Package decoding turns what a user asks for into a request: it chooses the method where
// none is named, and refuses options that the method would not honour.
package decoding

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/listdecode"
	"gfrepl/algebra/code/internal/matched"
	"gfrepl/algebra/code/internal/polar"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/report"
)

// Prepare makes a user's request one that [block.Code.Decode] takes.
func Prepare(ctx context.Context, c *block.Code, r *block.Request) error {
	err := c.Normalise(r)
	if err == nil && r.Method == nil {
		r.Method, err = choose(ctx, c, &r.Options)
	}
	if err != nil {
		return err
	}
	if r.Method == &listdecode.Method && slices.Contains([]*block.Method{&polar.Successive, &polar.List}, matched.SoftMethod(c)) {
		r.Method = &polar.List
	}
	if r.Soft != nil && r.HasProbabilities() {
		return report.Errorf("soft values say how likely each bit is, so p= and priors= do not apply")
	}
	if r.Soft != nil && !r.Method.Takes.Has(block.Soft) {
		return report.Errorf("the %s method takes symbols, and no soft values", r.Method.Name).
			Hint(`"nearest", "osd" and "chase" take them for any binary code`)
	}
	return r.Check()
}

// Corrector returns that of the method which a word with no options gets, or nil if it has none
// or has not been asked for often yet.
func Corrector(ctx context.Context, c *block.Code) (*block.Corrector, error) {
	return c.Corrector.Get(func() (*block.Corrector, error) {
		m, err := choose(ctx, c, new(block.Options))
		if err != nil {
			return nil, err
		}
		return c.NewCorrector(ctx, m)
	})
}

// choose returns the code's default method, or a search if the options ask more of it.
func choose(ctx context.Context, c *block.Code, opt *block.Options) (*block.Method, error) {
	switch own := matched.SoftMethod(c); {
	case own != nil && opt.Priors == nil && (opt.P == nil || own.Takes.Has(block.Probabilities)):
		if own == &polar.Successive && opt.Settings["size"] != nil {
			return &polar.List, nil
		}
		return own, nil
	case opt.Soft != nil && c.IsLinear() && (!isSearchable(c) || opt.Settings["flips"] != nil):
		return &search.OrderedStatistics, nil
	case opt.Soft != nil || opt.HasProbabilities():
		return &search.Nearest, nil
	}
	m, err := Default(ctx, c)
	if err == nil && (opt.Complete && !m.Takes.Has(block.Complete) || len(opt.Erasures) > 0 && !m.Takes.Has(block.Erasures)) {
		m = search.General(c)
	}
	return m, err
}

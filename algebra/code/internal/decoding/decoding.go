// Package decoding turns what a user asks for into a request: it chooses the method where
// none is named, and refuses options that the method would not honour.
package decoding

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/search"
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
	return r.Check()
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

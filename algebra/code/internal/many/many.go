// Package many declares the decoders that are quicker on many soft words than on one at a time.
package many

import (
	"context"
	"iter"

	"gfrepl/algebra/code/internal/block"
)

// A Func answers for each word, which has the length of the code. It keeps no word's slice.
type Func func(words iter.Seq[[]float64]) ([]block.Answer, error)

// A Decoder is a [block.Decoder] that has a Func for some options.
type Decoder interface {
	// Many returns nil if it has none for these. One for measuring error rates answers only with a codeword,
	// or else a reason and the ratios that it ended with. Any other is given words that suit its lanes.
	Many(ctx context.Context, opt *block.Options, measuring bool) Func
}

// Of returns the Func of the options' method for a code, or nil. Decoding one word reports any fault.
func Of(ctx context.Context, c *block.Code, opt *block.Options, measuring bool) Func {
	if opt.Method.General || len(opt.Erasures) > 0 {
		return nil
	}
	prepared, err := opt.Method.Prepare(ctx, c)
	if d, ok := prepared.(Decoder); ok && err == nil {
		return d.Many(ctx, opt, measuring)
	}
	return nil
}

package polar

import (
	"context"
	"iter"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/many"
	"gfrepl/algebra/internal/lanes"
	"gfrepl/algebra/internal/tanner"
)

// trustedCRC is the length from which a path that passes the CRC is as good as right: a wrong one does so once in 2^24.
const trustedCRC = 24

// Many keeps one tree for all the words of a simulation. With a CRC to trust, it lengthens the list only while no path passes.
func (d decoder) Many(ctx context.Context, opt *block.Options, measuring bool) many.Func {
	size, err := d.size(opt, nil)
	if err != nil || !measuring {
		return nil
	}
	first := size
	if d.crc.Degree() >= trustedCRC {
		first = 1
	}
	return func(words iter.Seq[[]float64]) ([]block.Answer, error) {
		t, r := d.newTree(ctx, size), block.Request{Options: *opt}
		return lanes.InTurn(words, func(ratios []float64) (a block.Answer, err error) {
			r.Word = tanner.Decide(d.mask.Field(), ratios) // which orders ties
			for paths := first; ; paths = min(4*paths, size) {
				if a, err = t.decode(&r, ratios, paths, nil); err != nil || a.Reason == "" {
					return a, err
				} else if paths == size {
					a.LLR = slices.Clone(ratios)
					return a, nil
				}
			}
		})
	}
}

package analysis

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/internal/weight"
)

// BurstCapability returns the greatest b for which the code corrects every
// burst of length at most b. With wrap, a burst may run round the end of the word.
func BurstCapability(ctx context.Context, c *block.Code, wrap bool) (int, error) {
	if !c.IsLinear() {
		words, err := c.Codewords(ctx)
		if err != nil {
			return 0, err
		}
		return weight.Bursts{Wrap: wrap}.CapabilityOfWords(ctx, words)
	}
	if err := block.CheckListed("columns of H", c.N); err != nil {
		return 0, err
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return 0, err
	}
	cyclic, err := cyclic.IsCyclic(ctx, c)
	if err != nil {
		return 0, err
	}
	return weight.Bursts{Wrap: wrap, Cyclic: cyclic}.Capability(ctx, h)
}

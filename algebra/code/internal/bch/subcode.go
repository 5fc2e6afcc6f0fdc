package bch

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
)

// Subcode returns the code of p, which keeps the run of zeros that c was
// designed with, and any that now adjoin it.
func Subcode(ctx context.Context, c *block.Code, p *cyclic.Form) (*block.Code, error) {
	if alternant.Of(c) == nil || alternant.Of(c).Source == nil || p.K() == 0 || alternant.Of(c).Source.Zeros.Order != c.N {
		return cyclic.FromForm(p), nil
	}
	z, err := p.Zeros(ctx)
	if err != nil {
		return nil, err
	}
	r := alternant.Of(c).Source.Run
	isZero := func(j int) bool {
		_, found := slices.BinarySearch(z.Exponents, r.Exponent(z, j))
		return found
	}
	for isZero(-1) {
		r.First, r.Count = r.First-r.Step, r.Count+1
	}
	for isZero(r.Count) {
		r.Count++
	}
	return designedCode(ctx, p, r, nil)
}

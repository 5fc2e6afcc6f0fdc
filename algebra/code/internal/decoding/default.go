package decoding

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/code/internal/search"
)

// searchableBits is the greatest log2 of the smaller of a code and its dual at
// which a search for the nearest word, or for the distance, is taken to be quick.
const searchableBits = 24

func isSearchable(c *block.Code) bool {
	return float64(min(c.K, c.N-c.K))*block.SymbolBits(c.Field) <= searchableBits
}

// Default returns the method of the code's design. Without one, it is the
// algebraic decoder of a cyclic code's BCH bound, unless a search is quick and
// corrects more.
func Default(ctx context.Context, c *block.Code) (*block.Method, error) {
	if c.Design.Method != nil {
		return c.Design.Method, nil
	}
	type key struct{}
	return lazy.Keep(&c.Cache, key{}, func() (*block.Method, error) {
		if c.Origin != nil && c.Origin.KeepsNearest {
			return Default(ctx, c.Origin.Parent)
		}
		if algebraic, err := prefersAlgebraic(ctx, c); algebraic || err != nil {
			return &alternant.Berlekamp, err
		}
		if c.Origin != nil && c.Origin.Lift != nil && !isSearchable(c) {
			if inherited, err := Default(ctx, c.Origin.Parent); err != nil || !inherited.General {
				return inherited, err
			}
		}
		return search.General(c), nil
	})
}

// mostSplittingBits bounds the splitting field in which a cyclic code is decoded by default.
const mostSplittingBits = 128

func prefersAlgebraic(ctx context.Context, c *block.Code) (bool, error) {
	p := cyclic.Of(c)
	if p == nil || !p.IsCyclic || c.K == 0 || cyclic.NeedCoprime(c.Field, c.N) != nil {
		return false, nil
	}
	if p.IsQuadraticResidue() && !isSearchable(c) {
		return false, nil // its distance is far above its BCH bound
	}
	if isSearchable(c) && !p.HasQuickZeros(ctx) || cyclic.SplittingBits(ctx, c.Field, c.N) > mostSplittingBits {
		return false, nil
	}
	sums, err := alternant.PowerSums(ctx, c)
	if err != nil || sums.Count < 2 {
		return false, err
	}
	if !isSearchable(c) {
		return true, nil
	}
	t, err := analysis.Radius(ctx, c)
	return t == sums.Count/2, err
}

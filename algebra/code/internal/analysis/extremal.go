package analysis

import (
	"context"
	"math/big"

	"gfrepl/algebra/bounds"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/integer"
)

// IsMDS reports whether the code meets Singleton's bound, with q^(n-d+1) words.
func IsMDS(ctx context.Context, c *block.Code) (bool, error) {
	if c.K < 0 {
		return false, nil
	}
	if c.Field.IsBinary() && 1 < c.K && c.K < c.N-1 {
		return false, nil // only the trivial binary codes are
	}
	return hasDistance(ctx, c, c.N-c.K+1)
}

// IsPerfect reports whether balls of one radius round the codewords fill the
// space with no overlap.
func IsPerfect(ctx context.Context, c *block.Code) (bool, error) {
	if c.K == 0 {
		return true, nil
	}
	known, err := c.KnownDistance(ctx)
	if err != nil {
		return false, err
	}
	share, rest := integer.Pow(c.Field.Size(), c.N-max(c.K, 0)), new(big.Int)
	if c.K < 0 {
		share.QuoRem(share, c.Size(), rest)
	}
	// No ball of a smaller radius than the code corrects can be large enough.
	for lo, hi := (known.Lower-1)/2, (known.Upper-1)/2; lo <= hi && rest.Sign() == 0; {
		t := (lo + hi) / 2
		ball, err := bounds.Ball(ctx, c.Field.Size(), c.N, t)
		if err != nil {
			return false, err
		}
		switch ball.Cmp(share) {
		case 0:
			return hasDistance(ctx, c, 2*t+1)
		case -1:
			lo = t + 1
		default:
			hi = t - 1
		}
	}
	return false, nil
}

// hasDistance reports whether d is at least the given distance.
func hasDistance(ctx context.Context, c *block.Code, least int) (bool, error) {
	known, err := c.KnownDistance(ctx)
	if err != nil || known.Upper < least || known.Lower >= least {
		return known.Lower >= least, err
	}
	d, err := Distance(ctx, c, nil)
	return d >= least, err
}

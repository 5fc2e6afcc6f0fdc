// Package series adds up terms whose ratios are short fractions, by binary splitting.
package series

import (
	"context"
	"math/big"
)

// A Ratio returns that of term i + 1 to term i.
type Ratio func(i int) (up, down *big.Int)

// Sum returns the sum of the terms 0 to last, of which the first is 1, as a fraction that is not reduced.
func Sum(ctx context.Context, last int, ratio Ratio) (numerator, denominator *big.Int, err error) {
	if last == 0 {
		return big.NewInt(1), big.NewInt(1), nil
	}
	_, down, sum, err := ratio.run(ctx, 0, last)
	if err != nil {
		return nil, nil, err
	}
	return sum.Add(sum, down), down, nil
}

// run returns term hi as up/down, and the sum of those after term lo as sum/down, when term lo is 1.
func (ratio Ratio) run(ctx context.Context, lo, hi int) (up, down, sum *big.Int, err error) {
	if hi == lo+1 {
		up, down = ratio(lo)
		return up, down, new(big.Int).Set(up), ctx.Err()
	}
	if up, down, sum, err = ratio.run(ctx, lo, (lo+hi)/2); err != nil {
		return nil, nil, nil, err
	}
	laterUp, laterDown, laterSum, err := ratio.run(ctx, (lo+hi)/2, hi)
	if err != nil {
		return nil, nil, nil, err
	}
	sum.Add(sum.Mul(sum, laterDown), laterSum.Mul(laterSum, up))
	return up.Mul(up, laterUp), down.Mul(down, laterDown), sum, nil
}

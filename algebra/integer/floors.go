package integer

import (
	"context"
	"math"
	"math/big"

	"gfrepl/algebra/integer/machine"
)

// Root returns the greatest r with r^k <= n, for n >= 0 and k >= 1.
func Root(ctx context.Context, n *big.Int, k int) (*big.Int, error) {
	const floatBits = 16 // a root of this size is within 1 of its estimate by logarithms
	if n.IsUint64() {
		return fromWord(machine.Root(n.Uint64(), k)), nil
	}
	if k == 1 {
		return new(big.Int).Set(n), nil
	}
	if k >= n.BitLen() {
		return one(), nil
	}
	// The root of n's leading half gives the leading half of the root, and a start above it.
	r := new(big.Int)
	if size := n.BitLen() / k; size <= floatBits {
		r.SetInt64(int64(math.Exp2(Log2(n)/float64(k))) + 1)
	} else {
		leading, err := Root(ctx, r.Rsh(n, uint(size/2*k)), k)
		if err != nil {
			return nil, err
		}
		r.Lsh(r.Add(leading, one()), uint(size/2))
	}
	next, degree, less := new(big.Int), big.NewInt(int64(k)), big.NewInt(int64(k-1))
	var power, rest big.Int
	for ctx.Err() == nil { // Newton's method descends to the root, and never passes it
		if next.QuoRem(n, power.Exp(r, less, nil), &rest); next.Cmp(r) >= 0 {
			return r, nil
		}
		next.QuoRem(next.Add(next, power.Mul(r, less)), degree, &rest)
		r, next = next, r
	}
	return nil, ctx.Err()
}

// Log returns the greatest k with base^k <= n, for n >= 1 and base >= 2.
func Log(n, base *big.Int) int {
	if n.IsUint64() && base.IsUint64() {
		return machine.Log(n.Uint64(), base.Uint64())
	}
	// The quotient is good to far better than 1/2, so the floor is the nearest integer or the one below.
	k := int(math.Round(Log2(n) / Log2(base)))
	if Pow(base, k).Cmp(n) > 0 {
		return k - 1
	}
	return k
}

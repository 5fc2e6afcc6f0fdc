package integer

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/montgomery"
)

// quadraticRootBits is the size up to which a square root is quickest a limb at a time.
const quadraticRootBits = 1 << 16

// Root returns the greatest r with r^k <= n, for n >= 0 and k >= 1.
func Root(ctx context.Context, n *big.Int, k int) (*big.Int, error) {
	switch {
	case n.IsUint64():
		return fromWord(machine.Root(n.Uint64(), k)), nil
	case k == 1:
		return new(big.Int).Set(n), nil
	case k >= n.BitLen():
		return one(), nil
	case k == 2 && n.BitLen() <= quadraticRootBits:
		return montgomery.Sqrt(n), nil
	}
	s := rootSearch{k: k}
	s.degree.SetInt64(int64(k))
	s.less.SetInt64(int64(k - 1))
	r := s.estimate(ctx, n)
	for ctx.Err() == nil && s.power.Exp(r, &s.degree, nil).Cmp(n) > 0 {
		r.Sub(r, one())
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return r, nil
}

// A rootSearch has the numbers that the steps towards a k-th root share.
type rootSearch struct {
	k                                   int
	degree, less, power, quotient, rest big.Int
}

// estimate returns the root of n, or 1 or 2 more.
func (s *rootSearch) estimate(ctx context.Context, n *big.Int) *big.Int {
	const floatBits = 40 // a root of this size is within 1/64 of its estimate by logarithms
	size := n.BitLen() / s.k
	if size <= floatBits {
		return big.NewInt(int64(math.Exp2(Log2(n)/float64(s.k)) + 1.0/16))
	}
	// The root of n's leading part has over half the bits. Newton's step
	// takes an error of e to about k·e²/2r, and never ends below the root.
	dropped := max(size-bits.Len(uint(s.k))-8, 2) / 2
	r := s.estimate(ctx, new(big.Int).Rsh(n, uint(dropped*s.k)))
	if ctx.Err() == nil {
		s.power.Exp(r, &s.less, nil)
		s.quotient.QuoRem(s.rest.Rsh(n, uint(dropped*(s.k-1))), &s.power, &s.rest)
		s.power.Lsh(s.power.Mul(r, &s.less), uint(dropped))
		r.QuoRem(s.power.Add(&s.power, &s.quotient), &s.degree, &s.rest)
	}
	return r
}

// Log returns the greatest k with base^k <= n, for n >= 1 and base >= 2.
func Log(n, base *big.Int) int {
	if n.IsUint64() && base.IsUint64() {
		return machine.Log(n.Uint64(), base.Uint64())
	}
	// The quotient is good to 2^-48 of itself. Only beside an integer is that not enough.
	quotient := Log2(n) / Log2(base)
	k := int(math.Round(quotient))
	if math.Abs(quotient-float64(k)) > quotient/(1<<44) {
		return int(quotient)
	}
	if Pow(base, k).Cmp(n) > 0 {
		return k - 1
	}
	return k
}

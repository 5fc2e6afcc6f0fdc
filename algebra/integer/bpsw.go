package integer

import (
	"context"
	"math/big"

	"gfrepl/algebra/report"
)

// bailliePSW is the test of IsPrime for an odd n above 2^64, in steps that poll ctx.
func bailliePSW(ctx context.Context, n *big.Int) (bool, error) {
	if passes, err := isStrongProbablePrime(ctx, n); !passes {
		return false, err
	}
	return isLucasProbablePrime(ctx, n)
}

// isStrongProbablePrime is Miller-Rabin to base 2: with n - 1 = s·2^r, 2^s is 1, or some 2^(s·2^i) with i < r is -1.
func isStrongProbablePrime(ctx context.Context, n *big.Int) (bool, error) {
	minusOne := new(big.Int).Sub(n, one())
	r := minusOne.TrailingZeroBits()
	y, err := PowMod(ctx, big.NewInt(2), new(big.Int).Rsh(minusOne, r), n, nil)
	if err != nil || isOne(y) {
		return err == nil, err
	}
	for ; r > 0 && ctx.Err() == nil; r-- {
		if y.Cmp(minusOne) == 0 {
			return true, nil
		}
		y.Mod(y.Mul(y, y), n)
	}
	return false, ctx.Err()
}

// isLucasProbablePrime is the extra strong Lucas test, with Q = 1 and the least P for which P² - 4 is no square mod n.
// With n + 1 = s·2^r, either U(s) = 0 and V(s) = ±2, or some V(s·2^i) with i < r - 1 is 0.
func isLucasProbablePrime(ctx context.Context, n *big.Int) (bool, error) {
	if root := new(big.Int).Sqrt(n); root.Mul(root, root).Cmp(n) == 0 {
		return false, nil // no P would do
	}
	least := int64(3)
	for big.Jacobi(big.NewInt(least*least-4), n) != -1 {
		least++
	}
	p, two, s := big.NewInt(least), big.NewInt(2), new(big.Int).Add(n, one())
	r := s.TrailingZeroBits()
	s.Rsh(s, r)
	productLess := func(a, b, c *big.Int) *big.Int {
		z := new(big.Int).Mul(a, b)
		return z.Mod(z.Sub(z, c), n)
	}
	v, next := two, p // V(k) and V(k + 1), where V(2k) = V(k)² - 2 and V(2k + 1) = V(k)·V(k + 1) - P
	for i := s.BitLen() - 1; i >= 0; i-- {
		if err := report.Tell(ctx, report.Progress{Task: "Lucas test", Done: float64(s.BitLen() - i), Total: float64(s.BitLen())}); err != nil {
			return false, err
		}
		if between := productLess(v, next, p); s.Bit(i) == 0 {
			v, next = productLess(v, v, two), between
		} else {
			v, next = between, productLess(next, next, two)
		}
	}
	isUZero := productLess(p, v, new(big.Int).Lsh(next, 1)).Sign() == 0 // (P² - 4)·U(s) = 2V(s + 1) - P·V(s)
	if isUZero && (v.Cmp(two) == 0 || new(big.Int).Add(v, two).Cmp(n) == 0) {
		return true, nil
	}
	for ; r > 1 && ctx.Err() == nil; r-- {
		if v.Sign() == 0 {
			return true, nil
		}
		v = productLess(v, v, two)
	}
	return false, ctx.Err()
}

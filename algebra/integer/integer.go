// Package integer is the number theory that finite fields rest on: primes,
// factoring, orders and cyclotomic cosets. No function changes its arguments.
package integer

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"gfrepl/algebra/internal/powers"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

func one() *big.Int { return big.NewInt(1) }

func isOne(n *big.Int) bool { return n.IsInt64() && n.Int64() == 1 }

// Pow returns base^exponent, for exponent >= 0. The caller bounds the size.
func Pow(base *big.Int, exponent int) *big.Int {
	return new(big.Int).Exp(base, big.NewInt(int64(exponent)), nil)
}

// Log2 returns the binary logarithm of n > 0, whatever its size.
func Log2(n *big.Int) float64 {
	excess := max(n.BitLen()-64, 0)
	return math.Log2(float64(new(big.Int).Rsh(n, uint(excess)).Uint64())) + float64(excess)
}

// Binomial returns the number of ways to choose k things from n, which is 0
// unless 0 <= k <= n.
func Binomial(n, k int) *big.Int {
	if k < 0 || k > n {
		return new(big.Int)
	}
	k = min(k, n-k)
	if k < n/sparseBinomial {
		return fallingBinomial(big.NewInt(int64(n)), k)
	}
	// Legendre's formula gives the power of each prime, so nothing is divided.
	var factors []*big.Int
	for _, p := range primesUpTo(n) {
		power := int64(1)
		for top, left, right := n/p, k/p, (n-k)/p; top > 0; top, left, right = top/p, left/p, right/p {
			if top > left+right {
				power *= int64(p)
			}
		}
		factors = append(factors, big.NewInt(power))
	}
	return product(factors)
}

// BinomialBig is Binomial for an n of any size, and 0 <= k <= n.
func BinomialBig(n *big.Int, k int) *big.Int {
	if n.BitLen() < 31 {
		return Binomial(int(n.Int64()), k)
	}
	return fallingBinomial(n, k)
}

// fallingBinomial is n(n - 1)...(n - k + 1)/k!.
func fallingBinomial(n *big.Int, k int) *big.Int {
	factors := make([]*big.Int, k)
	for i := range factors {
		factors[i] = new(big.Int).Sub(n, big.NewInt(int64(i)))
	}
	return new(big.Int).Quo(product(factors), new(big.Int).MulRange(1, int64(k)))
}

// sparseBinomial is the ratio n/k above which sieving up to n is not worthwhile.
const sparseBinomial = 64

// product multiplies in a balanced tree.
func product(factors []*big.Int) *big.Int {
	switch len(factors) {
	case 0:
		return one()
	case 1:
		return factors[0]
	}
	half := len(factors) / 2
	return new(big.Int).Mul(product(factors[:half]), product(factors[half:]))
}

// uninterruptedWork bounds exponent bits times modulus words squared for one
// call of big.Int.Exp, which cannot be stopped: about 50 ms.
const uninterruptedWork = 1 << 26

// PowMod returns base^exponent mod m, for m > 0. A negative exponent needs a
// base that is invertible mod m.
func PowMod(ctx context.Context, base, exponent, m *big.Int, rec *report.Recorder) (*big.Int, error) {
	base = new(big.Int).Mod(base, m)
	if exponent.Sign() < 0 {
		inverse, err := InvMod(ctx, base, m, rec)
		if err != nil {
			return nil, err
		}
		base, exponent = inverse, new(big.Int).Neg(exponent)
	}
	words := float64(m.BitLen()/64 + 1)
	if rec == nil && float64(exponent.BitLen())*words*words <= uninterruptedWork {
		return base.Exp(base, exponent, m), nil
	}
	if rec != nil {
		if err := limit.Check("the number of steps", exponent.BitLen(), limit.Steps); err != nil {
			return nil, err
		}
		rec.Heading("${}^({})$ mod {} by squaring and multiplying", base, exponent, m)
		rec.Note("For each binary digit of the exponent, square; where it is 1, also multiply by {}.", base)
	}
	progress := report.Progress{Task: "modular power", Total: float64(exponent.BitLen())}
	for _, word := range exponent.Bits() {
		progress.Total += float64(bits.OnesCount(uint(word)))
	}
	mul := func(a, b *big.Int) (*big.Int, error) {
		progress.Done++
		product := new(big.Int).Mul(a, b)
		return product.Mod(product, m), report.Tell(ctx, progress)
	}
	return powers.Ladder[*big.Int]{One: new(big.Int).Mod(one(), m), Mul: mul, Show: func(n *big.Int) any { return n }}.Climb(base, exponent, rec)
}

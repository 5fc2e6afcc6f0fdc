package integer

import (
	"context"
	"math/big"
	"runtime"

	"gfrepl/algebra/limit"
)

// IsPrime reports whether n is prime, by the Baillie-PSW test and a round of
// Miller-Rabin. That is exact below 2^64, and no larger exception is known.
func IsPrime(n *big.Int) bool { return n.Sign() > 0 && n.ProbablyPrime(1) }

// quickPrimeBits is the size up to which IsPrime returns within about 0.1 s.
const quickPrimeBits = 2048

// CheckPrime is IsPrime for a number that may be huge: it refuses one above
// limit.PrimeBits, and returns as soon as ctx ends.
func CheckPrime(ctx context.Context, n *big.Int) (bool, error) {
	if n.BitLen() <= quickPrimeBits {
		return IsPrime(n), nil
	}
	if small, _ := trialDivide(new(big.Int).Abs(n), 1); len(small) > 0 {
		return false, nil
	}
	if err := checkPrimeSize(n); err != nil {
		return false, err
	}
	if runtime.GOARCH == "wasm" { // with one thread, nothing could abandon the test
		return bailliePSW(ctx, n)
	}
	// math/big cannot be interrupted, so an abandoned test ends by itself.
	verdict := make(chan bool, 1)
	go func() { verdict <- IsPrime(n) }()
	select {
	case prime := <-verdict:
		return prime, nil
	case <-ctx.Done():
		return false, ctx.Err()
	}
}

// PrimePower returns the prime p and the m >= 1 with q = p^m, or m = 0 if there
// are none.
func PrimePower(ctx context.Context, q *big.Int) (p *big.Int, m int, err error) {
	if q.Cmp(one()) <= 0 {
		return nil, 0, nil
	}
	if small, rest := trialDivide(q, 1); len(small) > 0 {
		if !isOne(rest) {
			return nil, 0, nil
		}
		return small[0].Prime, small[0].Times, nil
	}
	if p, m, err = perfectPower(ctx, q); err != nil {
		return nil, 0, err
	}
	if prime, err := CheckPrime(ctx, p); !prime {
		return nil, 0, err
	}
	return p, m, nil
}

// perfectPower writes n as root^times with times greatest. n has no prime
// factor below trialBound.
func perfectPower(ctx context.Context, n *big.Int) (root *big.Int, times int, err error) {
	root, times = n, 1
	for _, k := range primesUpTo(n.BitLen() / trialBits) {
		for k*trialBits <= root.BitLen() {
			r, err := Root(ctx, root, k)
			if err != nil {
				return nil, 0, err
			}
			if Pow(r, k).Cmp(root) != 0 {
				break
			}
			root, times = r, times*k
		}
	}
	return root, times, nil
}

func checkPrimeSize(n *big.Int) error {
	return limit.Check("the number of bits to test for primality", n.BitLen(), limit.PrimeBits)
}

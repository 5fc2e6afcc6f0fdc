package integer

import (
	"context"
	"math"
	"math/big"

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
	if err := limit.Check("the number of bits to test for primality", n.BitLen(), limit.PrimeBits); err != nil {
		return false, err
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
			if err := ctx.Err(); err != nil {
				return nil, 0, err
			}
			r := floorRoot(root, k)
			if Pow(r, k).Cmp(root) != 0 {
				break
			}
			root, times = r, times*k
		}
	}
	return root, times, nil
}

// floorRoot returns the greatest r with r^k <= n, by Newton's method from above.
func floorRoot(n *big.Int, k int) *big.Int {
	const margin = 1e-6 // covers the rounding of the logarithm
	size := Log2(n)/float64(k) + margin
	shift := max(int(size)-40, 0)
	r := big.NewInt(int64(math.Exp2(size-float64(shift))) + 1)
	r.Lsh(r, uint(shift))
	for {
		next := new(big.Int).Quo(n, Pow(r, k-1))
		next.Add(next, new(big.Int).Mul(r, big.NewInt(int64(k-1))))
		if next.Quo(next, big.NewInt(int64(k))).Cmp(r) >= 0 {
			return r
		}
		r = next
	}
}

// sieve returns composite[0..n], true at 0, 1 and the composite numbers.
func sieve(n int) []bool {
	composite := make([]bool, max(n, 1)+1)
	composite[0], composite[1] = true, true
	for p := 2; p*p <= n; p++ {
		if !composite[p] {
			for multiple := p * p; multiple <= n; multiple += p {
				composite[multiple] = true
			}
		}
	}
	return composite
}

func primesUpTo(n int) []int {
	var primes []int
	for p, composite := range sieve(n) {
		if !composite {
			primes = append(primes, p)
		}
	}
	return primes
}

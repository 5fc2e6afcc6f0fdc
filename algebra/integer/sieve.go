package integer

import (
	"context"
	"math/big"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// sieveBound is the greatest n for which the primes up to n are at most limit.Items.
const sieveBound = 71378602

// Primes returns the primes up to and including n, by the sieve of Eratosthenes.
func Primes(ctx context.Context, n int) ([]int, error) {
	if n > sieveBound {
		return nil, report.Errorf("there are more than %d primes up to %d, which is the limit for a list", limit.Items, n)
	}
	return newSieve(ctx, n).primes(), ctx.Err()
}

func primesUpTo(n int) []int { return newSieve(context.Background(), n).primes() }

// A sieve knows the primes up to n.
type sieve struct {
	n         int
	composite []bool // entry i stands for 2i + 1
}

// newSieve leaves the sieve unfinished if ctx ends.
func newSieve(ctx context.Context, n int) sieve {
	s := sieve{n, make([]bool, max(n+1, 0)/2)}
	for p := 3; p <= n/p && ctx.Err() == nil; p += 2 {
		if s.isPrime(p) {
			for i := p * p / 2; i < len(s.composite); i += p {
				s.composite[i] = true
			}
		}
	}
	return s
}

func (s sieve) isPrime(k int) bool { return k == 2 || k > 2 && k%2 == 1 && !s.composite[k/2] }

func (s sieve) primes() (primes []int) {
	for k := 2; k <= s.n; k += 1 + k%2 {
		if s.isPrime(k) {
			primes = append(primes, k)
		}
	}
	return primes
}

// NextPrime returns the least prime above n.
func NextPrime(ctx context.Context, n *big.Int) (*big.Int, error) {
	if n.Cmp(big.NewInt(2)) < 0 {
		return big.NewInt(2), nil
	}
	if err := checkPrimeSize(n); err != nil {
		return nil, err
	}
	p := new(big.Int).Add(n, one())
	for p.SetBit(p, 0, 1); ; p.Add(p, big.NewInt(2)) {
		prime, err := CheckPrime(ctx, p)
		if prime || err != nil {
			return p, err
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
}

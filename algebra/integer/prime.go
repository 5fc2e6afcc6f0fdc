package integer

import (
	"cmp"
	"context"
	"math/big"

	"gfrepl/algebra/integer/internal/primes"
	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// IsPrime reports whether n is prime, by the Baillie-PSW test. That is exact
// below 2^64, and no larger exception is known.
func IsPrime(n *big.Int) bool {
	if n.Sign() < 0 || n.IsUint64() {
		return n.Sign() > 0 && machine.IsPrime(n.Uint64())
	}
	if hasSmallFactor(n) {
		return false
	}
	prime, _ := bailliePSW(context.Background(), n)
	return prime
}

// hasSmallFactor tries as many primes on n > 2^64 as cost a small part of a test.
func hasSmallFactor(n *big.Int) bool {
	return leastFactor(n, n.BitLen()-1) != 0
}

// leastFactor returns the least of 2 and so many odd primes, all below primes.TrialBound, that divides n; or 0.
func leastFactor(n *big.Int, count int) uint64 {
	if n.Bit(0) == 0 {
		return 2
	}
	for p := range primes.Dividing(n, primes.Trial()[:min(count, len(primes.Trial()))]) {
		return p
	}
	return 0
}

// CheckPrime is IsPrime for a number that may be huge: it refuses one above
// limit.PrimeBits, and returns as soon as ctx ends.
func CheckPrime(ctx context.Context, n *big.Int) (bool, error) {
	if n.Sign() < 0 || n.IsUint64() {
		return IsPrime(n), nil
	}
	if hasSmallFactor(n) {
		return false, nil
	}
	if err := checkPrimeSize(n); err != nil {
		return false, err
	}
	return bailliePSW(ctx, n)
}

func checkPrimeSize(n *big.Int) error {
	return limit.Check("the number of bits to test for primality", n.BitLen(), limit.PrimeBits)
}

// sieveBound is the greatest n for which the primes up to n are at most limit.Items.
const sieveBound = 71378602

// Primes returns the primes up to and including n, by the sieve of Eratosthenes.
func Primes(ctx context.Context, n int) ([]int, error) {
	if n > sieveBound {
		return nil, report.Errorf("there are more than %d primes up to %d, which is the limit for a list", limit.Items, n)
	}
	return primes.UpTo(n), ctx.Err()
}

// NextPrime returns the least prime above n.
func NextPrime(ctx context.Context, n *big.Int) (*big.Int, error) {
	if n.Sign() < 0 {
		return big.NewInt(2), nil
	}
	if n.IsUint64() {
		if p, fits := machine.NextPrime(n.Uint64()); fits {
			return fromWord(p), nil
		}
	}
	if err := checkPrimeSize(n); err != nil {
		return nil, err
	}
	// A window of odd numbers is sieved first. A test costs the cube of the size, so the bound grows with it.
	size := n.BitLen()
	sievers, struck := primes.UpTo(min(size*size/8, 1<<24))[1:], make([]bool, size)
	start := new(big.Int).Add(n, one())
	for start.SetBit(start, 0, 1); ; start.Add(start, big.NewInt(int64(2*size))) {
		clear(struck)
		for k, p := range sievers {
			if k%1024 == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			gap := (p - int(primes.Remainder(start.Bits(), uint(p)))) % p
			for i := (gap + gap%2*p) / 2; i < size; i += p {
				struck[i] = true
			}
		}
		for i, isStruck := range struck {
			if isStruck {
				continue
			}
			p := new(big.Int).Add(start, big.NewInt(int64(2*i)))
			if prime, err := bailliePSW(ctx, p); prime || err != nil || ctx.Err() != nil {
				return p, cmp.Or(err, ctx.Err())
			}
		}
	}
}

// PrimePower returns the prime p and the m >= 1 with q = p^m, or m = 0 if there
// are none.
func PrimePower(ctx context.Context, q *big.Int) (p *big.Int, m int, err error) {
	if q.Sign() < 0 {
		return nil, 0, nil
	}
	if q.IsUint64() {
		if prime, m := machine.PrimePower(q.Uint64()); m > 0 {
			return fromWord(prime), m, nil
		}
		return nil, 0, nil
	}
	if small := leastFactor(q, primes.TrialBound); small != 0 {
		if rest, times := remove(q, fromWord(small)); isOne(rest) {
			return fromWord(small), times, nil
		}
		return nil, 0, nil
	}
	if p, m, err = roughPower(ctx, q); err != nil {
		return nil, 0, err
	}
	if prime, err := CheckPrime(ctx, p); !prime {
		return nil, 0, err
	}
	return p, m, nil
}

// roughPower writes an n that trial division left as root^times, with times greatest.
func roughPower(ctx context.Context, n *big.Int) (root *big.Int, times int, err error) {
	root, times = n, 1
	for _, k := range primes.UpTo(n.BitLen() / primes.TrialBits) {
		for k*primes.TrialBits <= root.BitLen() && mayBePower(root, uint64(k)) {
			r, err := Root(ctx, root, k)
			if err != nil {
				return nil, 0, err
			}
			if Pow(r, k).Cmp(root) != 0 {
				break
			}
			root, times = r, times*k
		}
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
	}
	return root, times, nil
}

// mayBePower reports whether n is a k-th power modulo a few primes q ≡ 1 mod k, as one unit in k is.
func mayBePower(n *big.Int, k uint64) bool {
	for q, odds := 2*k+1, uint64(1); odds < 256; q += 2 * k {
		if machine.IsPrime(q) {
			if machine.PowMod(uint64(primes.Remainder(n.Bits(), uint(q))), (q-1)/k, q) > 1 {
				return false
			}
			odds *= k
		}
	}
	return true
}

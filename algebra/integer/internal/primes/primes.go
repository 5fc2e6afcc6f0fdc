// Package primes lists the small primes, for sieving and trial division.
package primes

import (
	"context"
	"math"
	"sync"
)

// segment is how many odd numbers are sieved at once: they fit a level 1 cache.
const segment = 1 << 15

// UpTo returns the primes up to and including n, by the sieve of Eratosthenes.
func UpTo(n int) []int { return Between(context.Background(), 0, n) }

// Between returns the primes p with low <= p <= high. It leaves the list unfinished if ctx ends.
func Between(ctx context.Context, low, high int) []int {
	if low = max(low, 2); high < low {
		return nil
	}
	var sievers []int
	if high >= 9 {
		sievers = Between(ctx, 3, int(math.Sqrt(float64(high))))
	}
	// An interval of length y has about y/(ln y - 1) primes at most.
	length := float64(high - low + 20)
	found := make([]int, 0, int(length/(math.Log(length)-1.2)))
	if low == 2 {
		found = append(found, 2)
	}
	first, end := low/2, (high-1)/2+1 // place i stands for 2i + 1
	next := make([]int, len(sievers))
	for k, p := range sievers {
		if next[k] = p*p/2 - first; next[k] < 0 {
			next[k] = (next[k]%p + p) % p
		}
	}
	struck := make([]byte, min(segment, end-first))
	var survivors [256]int
	for ; first < end && ctx.Err() == nil; first += segment {
		struck = struck[:min(segment, end-first)]
		clear(struck)
		for k, p := range sievers {
			i := uint(next[k])
			for ; i < uint(len(struck)); i += uint(p) {
				struck[i] = 1
			}
			next[k] = int(i) - len(struck)
		}
		for at := 0; at < len(struck); at += len(survivors) - 1 {
			count := byte(0)
			for i, isStruck := range struck[at:min(at+len(survivors)-1, len(struck))] {
				survivors[count] = 2*(first+at+i) + 1
				count += 1 - isStruck // with no branch to mispredict
			}
			found = append(found, survivors[:count]...)
		}
	}
	return found
}

// Trial division uses the primes below TrialBound.
const (
	TrialBits  = 12
	TrialBound = 1 << TrialBits
)

// A Divisor is an odd prime that divides without a division: multiplying by its inverse mod 2^64
// takes its multiples to their quotients, and so takes every other number above them all.
type Divisor struct{ Prime, inverse, greatestQuotient uint64 }

// Divide returns n/d, if d divides n.
func (d *Divisor) Divide(n uint64) (quotient uint64, divides bool) {
	quotient = n * d.inverse
	return quotient, quotient <= d.greatestQuotient
}

// Inverse returns 1/n mod 2^64 for an odd n. Each step of Newton's method doubles the bits that are right, from 5.
func Inverse(n uint64) uint64 {
	x := 3*n ^ 2
	x *= 2 - n*x
	x *= 2 - n*x
	x *= 2 - n*x
	return x * (2 - n*x)
}

// Trial returns the odd primes below TrialBound, which must not be changed.
var Trial = sync.OnceValue(func() []Divisor {
	odd := UpTo(TrialBound)[1:]
	divisors := make([]Divisor, len(odd))
	for i, p := range odd {
		divisors[i] = Divisor{uint64(p), Inverse(uint64(p)), math.MaxUint64 / uint64(p)}
	}
	return divisors
})

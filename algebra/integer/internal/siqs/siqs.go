// Package siqs is the self-initialising quadratic sieve, with one large prime.
//
// With D = kn ≡ 1 mod 4 and B² - 4AC = D, the polynomial g(x) = Ax² + Bx + C has (2Ax + B)² ≡ 4A·g(x) mod n.
// The sieve finds the x at which g(x) has only small primes, and elimination over GF(2) finds a set of
// them whose product is a square. That gives X² ≡ Y² mod n, and gcd(X - Y, n) is a factor half the time.
package siqs

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg siqs

import (
	"context"
	"math/big"

	"gfrepl/algebra/parallel"
	"gfrepl/algebra/report"
)

// MostBits is the size of the largest number that is worth sieving: its elimination takes about 250 MB.
const MostBits = 300

// A size is the parameters for numbers of so many bits.
type size struct {
	bits     int
	count    int // of the primes in the factor base
	length   int // of the interval of x
	unsieved int // how many of the least primes are not sieved with: they cost most and tell least
	large    int // the bound on a large prime, as a multiple of the last prime of the base
}

// sizeFor interpolates the number of primes between measured sizes.
func sizeFor(bits int) size {
	sizes := [...]size{
		{64, 56, 1 << 12, 8, 20},
		{80, 96, 1 << 13, 8, 30},
		{100, 176, 1 << 14, 8, 40},
		{116, 320, 1 << 14, 16, 40},
		{133, 560, 1 << 15, 16, 50},
		{150, 1000, 1 << 15, 24, 60},
		{166, 1800, 1 << 15, 24, 80},
		{183, 3000, 1 << 15, 32, 100},
		{200, 5000, 1 << 16, 32, 100},
		{216, 8000, 1 << 16, 32, 120},
		{233, 13000, 1 << 17, 40, 150},
		{266, 24000, 1 << 18, 40, 200},
		{MostBits + 1, 32000, 1 << 18, 40, 200},
	}
	i := 0
	for sizes[i+1].bits <= bits {
		i++
	}
	s, next := sizes[i], sizes[i+1]
	s.count += (next.count - s.count) * (bits - s.bits) / (next.bits - s.bits) &^ (lanes - 1)
	return s
}

// sharedBits is the size from which a family of polynomials is worth handing to another core.
const sharedBits = 140

// Split returns a proper divisor of n, which is odd, has from 64 to MostBits bits, and is neither a prime nor
// a prime's power. It returns nil if it runs out of polynomials. Its progress is reported as task.
func Split(ctx context.Context, n *big.Int, task string) (*big.Int, error) {
	b, divisor := newBase(n, sizeFor(n.BitLen()))
	if divisor != nil {
		return divisor, nil
	}
	workers := 1
	if n.BitLen() >= sharedBits {
		workers = parallel.Workers(len(b.primes) / 64)
	}
	leading, found, sievers := newLeading(b), newRelations(b), make([]*siever, workers)
	for w := range sievers {
		sievers[w] = newSiever(b, leading)
	}
	for surplus := leastSurplus; ; {
		for _, s := range sievers {
			if s.chosen = leading.next(); s.chosen == nil {
				return nil, nil
			}
		}
		err := parallel.For(workers, workers, func(_, i int) error { return sievers[i].sieveFamily(ctx) })
		if err != nil {
			return nil, err
		}
		for _, s := range sievers {
			found.add(s.found)
		}
		if found.surplus() >= surplus {
			if divisor, err := found.divisor(ctx, task); divisor != nil || err != nil {
				return divisor, err
			}
			surplus = found.surplus() + leastSurplus
		}
		total := len(b.primes) + surplus
		progress := report.Progress{Task: task, Detail: "quadratic sieve", Done: float64(min(len(found.full), total)), Total: float64(total)}
		if err := report.Tell(ctx, progress); err != nil {
			return nil, err
		}
	}
}

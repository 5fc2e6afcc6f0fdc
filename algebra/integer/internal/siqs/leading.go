package siqs

import (
	"math"
	"math/rand/v2"
	"slices"

	"gfrepl/algebra/integer/machine"
)

// leading chooses the leading coefficients A, as products of primes from a pool. The best
// is √(D/2)/M for |x| <= M, since g is then as far below zero in the middle as above it at the ends.
type leading struct {
	target float64 // its logarithm to the base 2
	count  int     // of the primes in one A
	pool   []poolPrime
	src    *rand.Rand // with a fixed seed
	used   map[uint64]bool
}

type poolPrime struct {
	index    int // in the base
	log      float64
	inverses []uint32 // 2^32/q modulo each prime of the base
}

func newLeading(b *base) *leading {
	d, _ := b.d.Float64()
	l := &leading{target: math.Log2(math.Sqrt(d/2) / float64(b.length/2)), src: rand.New(rand.NewPCG(1, 1)), used: map[uint64]bool{}}
	// Smaller primes give more polynomials for each A, but are missed more in the sieve.
	l.count = max(int(math.Ceil(l.target/min(math.Log2(float64(b.primes[len(b.primes)/3])), 11))), 3)
	middle, _ := slices.BinarySearch(b.primes, uint32(math.Exp2(l.target/float64(l.count))))
	poolSize := 8 + 4*l.count
	for i := max(middle-poolSize/2, 2); len(l.pool) < poolSize && i < len(b.primes); i++ {
		if b.roots[i] == 0 {
			continue
		}
		q := poolPrime{i, math.Log2(float64(b.primes[i])), make([]uint32, len(b.primes))}
		for j, p := range b.primes {
			inverse, _ := machine.InvMod(uint64(b.primes[i]), uint64(p))
			q.inverses[j] = uint32(inverse << 32 % uint64(p))
		}
		l.pool = append(l.pool, q)
	}
	return l
}

// next returns the primes of a new A, or nil if there seems to be none. It grows less particular as they get scarce.
func (l *leading) next() []poolPrime {
	const mostRefusals = 1 << 20
	for refusals := range mostRefusals {
		size, members := 0.0, uint64(0)
		for i := range l.count {
			j := i + l.src.IntN(len(l.pool)-i)
			l.pool[i], l.pool[j] = l.pool[j], l.pool[i]
			size += l.pool[i].log
			members |= 1 << (l.pool[i].index % 64)
		}
		if math.Abs(size-l.target) < 0.2+float64(refusals)/256 && !l.used[members] {
			l.used[members] = true
			return slices.Clone(l.pool[:l.count])
		}
	}
	return nil
}

package siqs

import (
	"math"
	"math/big"

	"gfrepl/algebra/integer/internal/primes"
	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/montgomery"
)

// A base is the odd primes modulo which D is a square, with what the kernels need of each.
type base struct {
	size
	n, d      *big.Int
	primes    []uint32
	roots     []uint32 // of D
	inverses  []uint32 // 1/p mod 2^32
	quotients []uint32 // the greatest quotient of a 32-bit number by p
	strides   []uint32 // how many times p fits in the interval
	logs      []uint8  // to the base 2, or 0 for a prime of the multiplier
}

// newBase returns the factor base for n, or else a prime that it met and that divides n.
func newBase(n *big.Int, s size) (*base, *big.Int) {
	k := multiplier(n, s.count)
	b := &base{size: s, n: n, d: new(big.Int).Mul(n, new(big.Int).SetUint64(k))}
	for low, span := 3, 16*s.count; ; low += span {
		for _, prime := range primes.Between(low, low+span-1) {
			p := uint64(prime)
			rest := primes.Remainder(n.Bits(), uint(p))
			if rest == 0 {
				return nil, new(big.Int).SetUint64(p)
			}
			d := uint64(rest) * k % p
			if machine.Jacobi(d, p) < 0 {
				continue
			}
			b.primes = append(b.primes, uint32(p))
			b.roots = append(b.roots, uint32(machine.SqrtMod(d, p)))
			b.inverses = append(b.inverses, uint32(montgomery.InverseModWord(p)))
			b.quotients = append(b.quotients, math.MaxUint32/uint32(p))
			b.strides = append(b.strides, uint32(s.length/prime))
			b.logs = append(b.logs, uint8(min(d, 1))*uint8(math.Log2(float64(p))+0.5))
			if len(b.primes) == s.count {
				return b, nil
			}
		}
	}
}

// mul returns x·y/2^32 modulo the i-th prime, for an x below it.
func (b *base) mul(i int, x, y uint32) uint32 {
	p, product := b.primes[i], uint64(x)*uint64(y)
	multiple := uint64(uint32(product)*b.inverses[i]) * uint64(p)
	return reduced(uint32(product>>32)+p-uint32(multiple>>32), p)
}

// reduced returns x mod p, for x < 2p.
func reduced(x, p uint32) uint32 { return min(x, x-p) }

// multiplier returns the k with kn ≡ 1 mod 4 that is best by Knuth and Schroeppel's measure: the expected
// logarithm of the part of g(x) made of small primes, less the half of ln k by which g(x) grows.
func multiplier(n *big.Int, baseSize int) uint64 {
	small := primes.Trial()[:min(baseSize/2, 200)]
	rests, weights := make([]uint64, len(small)), make([]float64, len(small))
	for i, d := range small {
		rests[i], weights[i] = uint64(primes.Remainder(n.Bits(), uint(d.Prime))), math.Log(float64(d.Prime))/float64(d.Prime-1)
	}
	best, bestScore, eighth := uint64(0), math.Inf(-1), uint64(primes.Remainder(n.Bits(), 8))
	for k := eighth % 4; k < uint64(min(baseSize, 256)); k += 4 {
		if machine.Mobius(k) == 0 {
			continue
		}
		score := -math.Log(float64(k)) / 2
		if k*eighth%8 == 1 {
			score += 2 * math.Ln2 // otherwise g(x) is odd
		}
		for i, d := range small {
			switch machine.Jacobi(k*rests[i], d.Prime) {
			case 1:
				score += 2 * weights[i]
			case 0:
				score += weights[i] * float64(d.Prime-1) / float64(d.Prime)
			}
		}
		if score > bestScore {
			best, bestScore = k, score
		}
	}
	return best
}

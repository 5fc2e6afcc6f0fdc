package siqs

import (
	"bytes"
	"context"
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/integer/internal/primes"
	"gfrepl/algebra/integer/machine"
)

// A siever goes through the family of polynomials that share an A. With s primes q in A, B is a sum ±B(q), where
// B(q) is a root of D mod q and a multiple of the others. In the order of a Gray code, one sign changes at a time.
type siever struct {
	*base
	chosen []poolPrime
	found  []relation

	a, b, c       big.Int
	steps         []big.Int  // what is next taken from B, for each q
	shifts        [][]uint32 // what that adds to the roots
	first, second []uint32   // the least places at which each prime divides g; place i is x = i - length/2
	logs          []uint8    // 0 for the primes of A, whose roots mean nothing

	sums, blank []byte  // a sum of logarithms at each place, which starts so that its top bit marks a candidate
	largeBound  uint64  // on what a relation may leave over
	allowance   int     // the bits of g that the sums and the unsieved primes need not account for
	lead, depth float64 // g(x) is nearly lead·x² - depth

	hits          []byte
	columns       []uint16
	x, t, u, rest big.Int
}

const (
	candidate = 0x80
	// In bits: what the unsieved primes and the size of g may make up for, and what powers and rounding may.
	unsievedShare = 10
	roundingShare = 3
)

func newSiever(b *base, l *leading) *siever {
	count := len(b.primes)
	s := &siever{
		base: b, steps: make([]big.Int, l.count), shifts: make([][]uint32, l.count),
		first: make([]uint32, count), second: make([]uint32, count), logs: make([]uint8, count),
		sums: make([]byte, b.length+overshoot), hits: make([]byte, count/lanes+8),
		largeBound: uint64(b.primes[count-1]) * uint64(b.large),
	}
	for i := range s.shifts {
		s.shifts[i] = make([]uint32, count)
	}
	s.allowance = int(math.Log2(float64(s.largeBound))+0.5) + roundingShare
	greatest := int(l.target + 2*math.Log2(float64(b.length/2)) - 1)
	s.blank = bytes.Repeat([]byte{byte(candidate - (greatest - s.allowance - unsievedShare - b.unsieved/4))}, 1<<12)
	return s
}

// sieveFamily sets found to the relations of the chosen A.
func (s *siever) sieveFamily(ctx context.Context) error {
	s.found = s.found[:0]
	s.start()
	for i := uint(1); ; i++ {
		s.sieve()
		// The last sign stays, as -B gives the same values as B.
		q := bits.TrailingZeros(i)
		if q == len(s.chosen)-1 || ctx.Err() != nil {
			return ctx.Err()
		}
		s.b.Sub(&s.b, &s.steps[q])
		s.steps[q].Neg(&s.steps[q])
		shift(s.first, s.second, s.shifts[q], s.primes)
	}
}

// start makes the first polynomial, whose roots are (±√D - B)/2A.
func (s *siever) start() {
	copy(s.logs, s.base.logs)
	s.a.SetUint64(1)
	s.b.SetUint64(0)
	for _, q := range s.chosen {
		s.a.Mul(&s.a, s.t.SetUint64(uint64(s.primes[q.index])))
		s.logs[q.index] = 0
	}
	overA, bOverA := s.first, s.second // 2^32/A and B/A, until they give way to the roots
	clear(bOverA)
	for k, q := range s.chosen {
		prime, others := uint64(s.primes[q.index]), &s.steps[k]
		others.Quo(&s.a, s.t.SetUint64(prime))
		inverse, _ := machine.InvMod(uint64(primes.Remainder(others.Bits(), uint(prime))), prime)
		factor := inverse * uint64(s.roots[q.index]) % prime
		s.b.Add(&s.b, others.Mul(others, s.t.SetUint64(factor)))
		others.Lsh(others, 1)
		for i, overQ := range q.inverses {
			s.shifts[k][i] = s.mul(i, overQ, uint32(factor))
			bOverA[i] = reduced(bOverA[i]+s.shifts[k][i], s.primes[i])
			if k > 0 {
				overQ = s.mul(i, overQ, overA[i])
			}
			overA[i] = overQ
		}
	}
	added := uint32(1 - s.b.Bit(0)) // B must be odd, for B² ≡ D mod 4
	if added == 1 {
		s.b.Add(&s.b, &s.a)
	}
	for i, p := range s.primes {
		root, centre := s.mul(i, overA[i], s.roots[i]), (uint32(s.length)+p-bOverA[i]-added)%p
		half := func(v uint32) uint32 { return reduced((v+p&-(v&1))/2, p) }
		s.first[i], s.second[i] = half(centre+root), half(centre+p-root)
	}
	d, _ := s.d.Float64()
	s.lead, _ = s.a.Float64()
	s.depth = d / (4 * s.lead)
}

// sieve examines the places at which the logarithms of the primes that divide g add up to nearly its own.
func (s *siever) sieve() {
	sums, from := s.sums[:s.length], s.unsieved
	for part := range slices.Chunk(sums, len(s.blank)) {
		copy(part, s.blank)
	}
	addLogs(s.sums, s.first[from:], s.second[from:], s.primes[from:], s.strides[from:], s.logs[from:])
	s.c.SetUint64(0)
	for place := skipUnmarked(sums); place < len(sums); place += skipUnmarked(sums[place:]) {
		for end := place + scanned; place < end; place += 8 {
			for marks := binary.LittleEndian.Uint64(sums[place:]) & topBits; marks != 0; marks &= marks - 1 {
				if at := place + bits.TrailingZeros64(marks)/8; s.isPromising(at) {
					s.examine(at)
				}
			}
		}
	}
}

// findHits marks which of the first count primes divide g at a place.
func (s *siever) findHits(place, count int) {
	findHits(s.hits, uint32(place), s.first[:count], s.second, s.primes, s.inverses, s.quotients)
}

// isPromising makes a closer estimate, with the unsieved primes and the size of g at this place.
func (s *siever) isPromising(place int) bool {
	s.findHits(place, s.unsieved)
	x, sum := float64(place-s.length/2), int(s.sums[place]-s.blank[0])
	for hits := binary.LittleEndian.Uint64(s.hits) & (1<<s.unsieved - 1); hits != 0; hits &= hits - 1 {
		sum += int(s.logs[bits.TrailingZeros64(hits)])
	}
	_, size := math.Frexp(s.lead*x*x - s.depth)
	return sum+s.allowance >= size
}

// examine factors g at a place, and keeps the relation if at most a large prime is left.
func (s *siever) examine(place int) {
	if s.c.Sign() == 0 {
		s.c.QuoRem(s.t.Sub(s.t.Mul(&s.b, &s.b), s.d), s.u.Lsh(&s.a, 2), &s.rest)
	}
	x, g := s.x.SetInt64(int64(place-s.length/2)), &s.rest
	s.u.Add(s.t.Mul(&s.a, x), &s.b)
	g.Add(g.Mul(&s.u, x), &s.c)
	columns := s.columns[:0]
	if g.Sign() < 0 {
		columns = append(columns, signColumn)
	}
	twos := g.Abs(g).TrailingZeroBits()
	for range twos + 2 {
		columns = append(columns, twoColumn)
	}
	g.Rsh(g, twos)
	takeOut := func(i int) {
		for primes.DivideOut(g, uint(s.primes[i])) {
			columns = append(columns, uint16(oddColumns+i))
		}
	}
	s.findHits(place, len(s.primes))
	for i := 0; i < len(s.primes); i += 64 {
		for hits := binary.LittleEndian.Uint64(s.hits[i/8:]); hits != 0; hits &= hits - 1 {
			takeOut(i + bits.TrailingZeros64(hits))
		}
	}
	for _, q := range s.chosen {
		columns = append(columns, uint16(oddColumns+q.index))
		takeOut(q.index)
	}
	if s.columns = columns; g.IsUint64() && g.Uint64() <= s.largeBound {
		y := new(big.Int).Add(&s.u, &s.t)
		s.found = append(s.found, relation{y.Abs(y), slices.Clone(columns), g.Uint64()})
	}
}

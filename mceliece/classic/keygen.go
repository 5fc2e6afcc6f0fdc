package classic

import (
	"context"
	"crypto/sha3"
	"encoding/binary"

	"gfrepl/mceliece/internal/ct"
	"gfrepl/mceliece/internal/scheme"
)

// The first byte of each input to SHAKE256 keeps its uses apart.
const (
	domainRejection    = 0
	domainSession      = 1
	domainConfirmation = 2
	domainExpansion    = 64
)

// shake returns size bytes of SHAKE256 on a domain byte followed by parts.
func shake(size int, domain byte, parts ...[]byte) []byte {
	stream := sha3.NewSHAKE256()
	stream.Write([]byte{domain})
	for _, part := range parts {
		stream.Write(part)
	}
	return scheme.Next(stream, size)
}

// An expansion is the output of G(δ), cut up as in the specification's SeededKeyGen.
type expansion struct {
	rejection []byte // s, n bits
	ordering  []byte // 32q bits for FieldOrdering
	element   []byte // 16t bits for Irreducible
	nextSeed  []byte // δ', for the next attempt
}

func expand(p Parameters, seed []byte) expansion {
	rest := shake(p.n/8+4*p.q()+2*p.t+SeedSize, domainExpansion, seed)
	rejection, rest := rest[:p.n/8], rest[p.n/8:]
	ordering, rest := rest[:4*p.q()], rest[4*p.q():]
	return expansion{rejection, ordering, rest[:2*p.t], rest[2*p.t:]}
}

// attempt is one pass of SeededKeyGen. If that fails, or ctx ends, the key is nil.
func attempt(ctx context.Context, p Parameters, seed []byte) (dk *DecapsulationKey, nextSeed []byte) {
	drawn := expand(p, seed)
	nextSeed = drawn.nextSeed
	pi, distinct := fieldOrdering(p, drawn.ordering)
	g, fullDegree := minimalPolynomial(p, drawn.element)
	if !distinct || !fullDegree {
		return nil, nextSeed
	}
	public, pivots := systematize(ctx, p, &g, pi)
	if public == nil {
		return nil, nextSeed
	}
	control := controlBits(pi)

	encoding := append(make([]byte, 0, p.DecapsulationKeySize()), seed...)
	encoding = binary.LittleEndian.AppendUint64(encoding, pivots)
	for i := range p.t {
		encoding = binary.LittleEndian.AppendUint16(encoding, lane(&g, i))
	}
	encoding = append(append(encoding, control...), drawn.rejection...)
	return &DecapsulationKey{
		public:  &EncapsulationKey{p, public},
		secrets: &secrets{encoding, newDecoder(p, &g, control)},
	}, nextSeed
}

// fieldOrdering is FieldOrdering. It returns the permutation π that sorts q random
// 32-bit numbers, and whether they are distinct. Each is sorted with its index in its low m bits.
func fieldOrdering(p Parameters, random []byte) (pi []int32, distinct bool) {
	pairs := make([]int64, p.q())
	for i := range pairs {
		pairs[i] = int64(binary.LittleEndian.Uint32(random[4*i:]))<<p.m | int64(i)
	}
	sortInterleaved(pairs, 0)
	pi = make([]int32, len(pairs))
	differ := ^uint64(0)
	for i, pair := range pairs {
		pi[i] = int32(pair) & int32(p.q()-1)
		if i > 0 {
			differ &= ct.Nonzero(uint64((pair ^ pairs[i-1]) >> p.m))
		}
	}
	return pi, differ != 0
}

// element reads the ith 16-bit number of data, and keeps its low m bits.
func (p Parameters) element(data []byte, i int) uint16 {
	return binary.LittleEndian.Uint16(data[2*i:]) & uint16(p.q()-1)
}

// minimalPolynomial is Irreducible. It returns that of a random β in GF(q^t) over GF(q),
// and whether its degree is t. It is irreducible, so it is also the shortest recurrence of
// the constant terms of 1, β, β², ..., which are not all 0. 2t terms fix a recurrence of
// length t, and this saves solving the t by t system Σ g_i·β^i = β^t.
func minimalPolynomial(p Parameters, random []byte) (g batch, fullDegree bool) {
	f, multiples := p.field(), multiplesOf(p, random)
	var power, constants batch
	addLane(&power, 0, 1)
	for j := range 2 * p.t {
		addLane(&constants, j, lane(&power, 0))
		var next batch
		for i := range multiples {
			coefficient := broadcast(lane(&power, i))
			f.mulAdd(&next, &coefficient, &multiples[i])
		}
		power = next
	}
	g, degree := f.shortestRecurrence(&constants, p.t)
	lead := broadcast(lane(&g, p.t))
	lead = f.invert(&lead)
	return f.mul(&g, &lead), degree == p.t
}

// multiplesOf returns β·y^i modulo F(y) for i < t, one coefficient a lane.
func multiplesOf(p Parameters, beta []byte) []batch {
	var overflow batch // y^t modulo F
	for _, term := range p.extension {
		addLane(&overflow, term.power, term.coefficient)
	}
	multiples, kept := make([]batch, p.t), lanesFrom(0, p.t-1)
	for i := range p.t {
		addLane(&multiples[0], i, p.element(beta, i))
	}
	for i := 1; i < p.t; i++ {
		top := broadcast(lane(&multiples[i-1], p.t-1))
		multiples[i] = rotated(&multiples[i-1], &kept, 1)
		p.field().mulAdd(&multiples[i], &top, &overflow)
	}
	return multiples
}

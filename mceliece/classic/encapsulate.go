package classic

import (
	"encoding/binary"
	"io"
	"slices"

	"gfrepl/algebra/report"
	"gfrepl/mceliece/classic/internal/kernel"
	"gfrepl/mceliece/internal/ct"
	"gfrepl/mceliece/internal/ring"
	"gfrepl/mceliece/internal/scheme"
)

// mostSamplings bounds the attempts at an error vector. Each succeeds with
// probability about exp(-t²/2n), that of t distinct positions, which is above 1/4 in
// every set. So a random source gets there with probability below 2^-400.
const mostSamplings = 1000

// An EncapsulationKey is a public key: the matrix T of a parity-check matrix
// (I | T). It is safe for concurrent use.
type EncapsulationKey struct {
	params   Parameters
	encoding []byte
}

// NewEncapsulationKey reads a public key in the standard's encoding.
func NewEncapsulationKey(p Parameters, encoding []byte) (*EncapsulationKey, error) {
	if err := p.checkSize("public key", encoding, p.EncapsulationKeySize()); err != nil {
		return nil, err
	}
	for row := range slices.Chunk(encoding, p.rowSize()) {
		if !scheme.PaddedWithZeros(row, p.K()) {
			return nil, report.Errorf("a row of a public key of %s has %d bits, but one has a bit set beyond them", p, p.K())
		}
	}
	return &EncapsulationKey{p, slices.Clone(encoding)}, nil
}

// Parameters returns the key's parameter set.
func (ek *EncapsulationKey) Parameters() Parameters { return ek.params }

// Bytes returns the public key in the standard's encoding.
func (ek *EncapsulationKey) Bytes() []byte { return slices.Clone(ek.encoding) }

// Encapsulate returns a fresh shared key, drawn from [crypto/rand], and the
// ciphertext that carries it.
func (ek *EncapsulationKey) Encapsulate() (sharedKey, ciphertext []byte) {
	return scheme.Encapsulate(ek)
}

// EncapsulateFrom is Encapsulate with a chosen source of random bytes, for
// known-answer tests and reproducible runs.
func (ek *EncapsulationKey) EncapsulateFrom(random io.Reader) (sharedKey, ciphertext []byte, err error) {
	p := ek.params
	// FixedWeight draws τ numbers of 16 bits in one request: t if all fall below n, and else 2t.
	candidates := 2 * p.t
	if p.n == p.q() {
		candidates = p.t
	}
	request, e := make([]byte, 2*candidates), make(bitString, mostBatches)
	for range mostSamplings {
		if err := scheme.Draw(random, request); err != nil {
			return nil, nil, err
		}
		if markErrors(e, p, request) == p.t {
			packed := e.appendBits(make([]byte, 0, mostBytes), 0, p.n)
			ciphertext = append(ek.syndrome(e), p.confirmation(packed)...) // and Encap's K is H(1, e, C)
			return shake(SharedKeySize, domainSession, packed, ciphertext), ciphertext, nil
		}
	}
	return nil, nil, report.Errorf("the source of bytes is not random: %d tries gave no %d distinct positions", mostSamplings, p.t)
}

// confirmation returns what follows the syndrome in a ciphertext: H(2, e) in a "pc" set, and else nothing.
func (p Parameters) confirmation(e []byte) []byte {
	if !p.confirms() {
		return nil
	}
	return shake(confirmationSize, domainConfirmation, e)
}

// markErrors is one attempt of FixedWeight. It marks in e the first t candidates that are below n, and
// returns the weight. That falls short of t if there are too few or if two are equal.
func markErrors(e bitString, p Parameters, random []byte) (weight int) {
	const mostCandidates = 256
	positions, below, n, t := make([]uint32, mostCandidates)[:len(random)/2], 0, p.n, p.t
	for i, mask := 0, uint32(p.q()-1); i < len(positions); i++ {
		position := uint32(binary.LittleEndian.Uint16(random[2*i:])) & mask
		fits := ct.Less(int(position), n)
		positions[i] = position | ^uint32(fits&ct.Less(below, t))
		below += int(fits & 1)
	}
	words := ring.Mark(make([]uint64, mostBytes/8), n, positions)
	for i := range len(words) / len(plane{}) {
		e[i] = plane(words[i*len(plane{}):])
	}
	return ring.Element(words).Weight()
}

// syndrome is Encode. It returns (I | T)·e, reading all of T whatever e is.
func (ek *EncapsulationKey) syndrome(e bitString) []byte {
	const mostChecks = 13 * 128
	p := ek.params
	sum, parities := e.appendBits(make([]byte, 0, p.CiphertextSize()+7), 0, p.checks()), make([]byte, mostChecks)
	kernel.DotRows(parities[:p.checks()], ek.encoding, e.appendBits(make([]byte, 0, mostBytes), p.checks(), p.n))
	for i := range sum {
		sum[i] ^= byte(word(parities[8*i:]) * 0x0102040810204080 >> 56) // moves the low bit of byte b to bit 56 + b
	}
	return sum
}

func word(b []byte) uint64 { return binary.LittleEndian.Uint64(b) }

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
	request := make([]byte, 2*candidates)
	for range mostSamplings {
		if err := scheme.Draw(random, request); err != nil {
			return nil, nil, err
		}
		if e := errorVector(p, request); e.weight() == p.t {
			packed := e.appendBits(nil, 0, p.n)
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

// errorVector is one attempt of FixedWeight. It marks the first t candidates that are below n.
// Its weight falls short of t if there are too few or if two are equal.
func errorVector(p Parameters, random []byte) bitString {
	positions, kept := make([]uint32, len(random)/2), 0
	for i := range positions {
		position := uint32(p.element(random, i))
		keep := ct.Less(int(position), p.n) & ct.Less(kept, p.t)
		kept += int(keep & 1)
		positions[i] = position | ^uint32(keep)
	}
	e, words := newBitString(p.n), ring.Marks(p.n, positions)
	for i := range e {
		e[i] = plane(words[i*len(plane{}):])
	}
	return e
}

// syndrome is Encode. It returns (I | T)·e, reading all of T whatever e is.
func (ek *EncapsulationKey) syndrome(e bitString) []byte {
	p := ek.params
	sum, tail := e.appendBits(nil, 0, p.checks()), e.appendBits(nil, p.checks(), p.n)
	parities := make([]byte, p.checks())
	kernel.DotRows(parities, ek.encoding, tail)
	for i, parity := range parities {
		sum[i/8] ^= parity << (i % 8)
	}
	return sum
}

func word(b []byte) uint64 { return binary.LittleEndian.Uint64(b) }

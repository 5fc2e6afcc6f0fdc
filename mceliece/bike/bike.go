// Package bike implements the key-encapsulation mechanism BIKE, version 5.1, as submitted to round 4 of
// NIST's post-quantum process (October 2022), in its three parameter sets. Version 5.2 does not
// interoperate with it. Its API follows that of [crypto/mlkem].
//
// It is for teaching and research, and has not been audited.
//
// The code neither branches on a secret nor indexes memory by one. Go does not promise
// to preserve this when it compiles, and secrets are not erased from memory.
//
// Comments use the scheme's letters: the secret h0 and h1, the public h = h1/h0, and the errors e0 and e1.
package bike

import (
	"crypto"
	"crypto/sha3"
	"crypto/subtle"
	"encoding/binary"
	"fmt"
	"io"
	"slices"

	"gfrepl/mceliece/internal/ring"
	"gfrepl/mceliece/internal/scheme"
)

// A pair has an element for each block of the code.
type pair [2]ring.Element

// An EncapsulationKey is a public key. It is safe for concurrent use.
type EncapsulationKey struct {
	params Parameters
	h      ring.Element
}

// A DecapsulationKey is a secret key. It is safe for concurrent use, and
// package fmt prints nothing secret of it.
type DecapsulationKey struct {
	public *EncapsulationKey
	*secrets
}

// secrets lies behind a pointer, which fmt does not follow from a copied key.
type secrets struct {
	positions [2][]uint32 // the ones of h0 and h1
	checks    pair        // h0 and h1
	rejection []byte      // σ
}

func hash(parts ...[]byte) []byte { return scheme.Sum(sha3.New384(), parts...)[:secretSize:secretSize] }

// sample draws distinct positions below n. The first bytes go to the last position.
func sample(stream *sha3.SHAKE, weight, n int) []uint32 {
	drawn, positions := scheme.Next(stream, 4*weight), make([]uint32, weight)
	for i := range positions {
		positions[weight-1-i] = binary.LittleEndian.Uint32(drawn[4*i:])
	}
	ring.Spread(positions, n)
	return positions
}

// errors returns the e0 and e1 of a message.
func (p Parameters) errors(message []byte) pair {
	positions := sample(scheme.Stream(message), p.t, 2*p.r)
	e0 := p.ring().Sparse(positions)
	for i := range positions {
		positions[i] -= uint32(p.r) // one of e0 wraps around, far out of range
	}
	return pair{e0, p.ring().Sparse(positions)}
}

// pack appends each element, in whole bytes.
func (p Parameters) pack(out []byte, elements ...ring.Element) []byte {
	out = slices.Grow(out, len(elements)*p.elementSize()+secretSize)
	for _, a := range elements {
		out = a.Append(out, p.elementSize())
	}
	return out
}

// GenerateKey makes a key pair from [crypto/rand].
func GenerateKey(p Parameters) (*DecapsulationKey, error) {
	return NewDecapsulationKey(p, scheme.Fresh(SeedSize))
}

// NewDecapsulationKey derives a key pair from a seed, which must be [SeedSize] uniformly random bytes.
func NewDecapsulationKey(p Parameters, seed []byte) (*DecapsulationKey, error) {
	if err := p.checkSize("seed", seed, SeedSize); err != nil {
		return nil, err
	}
	stream := scheme.Stream(seed[:secretSize])
	return p.keyOf([2][]uint32{sample(stream, p.d, p.r), sample(stream, p.d, p.r)}, seed[secretSize:]), nil
}

func (p Parameters) keyOf(positions [2][]uint32, rejection []byte) *DecapsulationKey {
	m := p.ring().Multiplier()
	checks := pair{m.Sparse(positions[0]), m.Sparse(positions[1])}
	public := &EncapsulationKey{p, m.Product(checks[1], m.Inverse(checks[0]))}
	return &DecapsulationKey{public, &secrets{positions, checks, slices.Clone(rejection)}}
}

// Parameters returns the key's parameter set.
func (ek *EncapsulationKey) Parameters() Parameters { return ek.params }

// Encapsulate returns a fresh shared key, drawn from [crypto/rand], and the ciphertext that carries it.
func (ek *EncapsulationKey) Encapsulate() (sharedKey, ciphertext []byte) {
	return scheme.Encapsulate(ek)
}

// EncapsulateFrom is Encapsulate with a chosen source of random bytes, for known-answer tests
// and reproducible runs. It reads 64 bytes as the submission does, and uses the first 32.
func (ek *EncapsulationKey) EncapsulateFrom(random io.Reader) (sharedKey, ciphertext []byte, err error) {
	p, drawn := ek.params, make([]byte, randomSize)
	if err := scheme.Draw(random, drawn); err != nil {
		return nil, nil, err
	}
	message := drawn[:secretSize]
	e := p.errors(message)
	masked := hash(p.pack(nil, e[:]...))
	subtle.XORBytes(masked, masked, message)
	p.ring().Multiplier().AddProduct(e[0], e[1], ek.h)
	ciphertext = append(p.pack(nil, e[0]), masked...)
	return hash(message, ciphertext), ciphertext, nil
}

// EncapsulationKey returns the public key.
func (dk *DecapsulationKey) EncapsulationKey() *EncapsulationKey { return dk.public }

// Encapsulator returns the public key, so that dk is a [crypto.Decapsulator].
func (dk *DecapsulationKey) Encapsulator() crypto.Encapsulator { return dk.public }

// Format names the key's parameter set, whatever the verb.
func (dk DecapsulationKey) Format(w fmt.State, _ rune) {
	fmt.Fprintf(w, "%s secret key", dk.public.params)
}

// Decapsulate returns the shared key that a ciphertext carries. Only a wrong length or nonzero padding is
// an error. Any other invalid ciphertext gives a pseudorandom key, in the same time: this is implicit rejection.
func (dk *DecapsulationKey) Decapsulate(ciphertext []byte) (sharedKey []byte, err error) {
	p := dk.public.params
	if err := p.checkSize("ciphertext", ciphertext, p.CiphertextSize()); err != nil {
		return nil, err
	}
	c0, masked := ciphertext[:p.elementSize()], ciphertext[p.elementSize():]
	if err := scheme.CheckPadding(p.name, "ciphertext's first part", c0, p.r); err != nil {
		return nil, err
	}
	guess := dk.newDecoder(p.ring().Unpack(c0)).decode()
	found := p.pack(nil, guess[:]...)
	message := hash(found)
	subtle.XORBytes(message, message, masked)
	e, preimage := p.errors(message), slices.Clone(dk.rejection)
	subtle.ConstantTimeCopy(subtle.ConstantTimeCompare(p.pack(nil, e[:]...), found), preimage, message)
	return hash(preimage, ciphertext), nil
}

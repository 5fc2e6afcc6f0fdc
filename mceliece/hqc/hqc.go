// Package hqc implements the key-encapsulation mechanism HQC at its three levels, in
// versions 5.1 and 5.0. Neither is FIPS 207. Its API follows that of [crypto/mlkem].
//
// It is for teaching and research, and has not been audited.
//
// The code neither branches on a secret nor indexes memory by one, except to discard
// a draw of a position while it makes a key. Go does not promise to preserve this when
// it compiles, and secrets are not erased from memory.
//
// Comments use the scheme's letters: the secret x and y, the public h and s = x + h·y,
// and the ciphertext u = r1 + h·r2, v = Encode(m) + s·r2 + e.
package hqc

import (
	"crypto"
	"crypto/subtle"
	"fmt"
	"io"
	"slices"
	"sync"

	"gfrepl/algebra/report"
	"gfrepl/mceliece/internal/ring"
	"gfrepl/mceliece/internal/scheme"
)

// An EncapsulationKey is a public key. It is safe for concurrent use.
type EncapsulationKey struct {
	params   Parameters
	encoding []byte
	h, s     ring.Element
	// These are made at the first use, since a key that is made to be sent away needs neither.
	digest func() []byte
	outer  func() *outerCode
}

// A DecapsulationKey is a secret key. It is safe for concurrent use, and
// package fmt prints nothing secret of it.
type DecapsulationKey struct {
	public *EncapsulationKey
	*secrets
}

// secrets lies behind a pointer, which fmt does not follow from a copied key.
type secrets struct {
	encoding  []byte
	rejection []byte // σ
	y         ring.Element
}

// GenerateKey makes a key pair from [crypto/rand].
func GenerateKey(p Parameters) (*DecapsulationKey, error) {
	return NewDecapsulationKey(p, scheme.Fresh(SeedSize))
}

// expand returns σ, and the seeds of the secret and of h.
func (p Parameters) expand(seed []byte) (rejection, secretSeed, publicSeed []byte) {
	drawn := scheme.Next(p.stream(seed, byte(p.k)), SeedSize+p.k)
	seeds := hashI(drawn[:SeedSize])
	return drawn[SeedSize:], seeds[:SeedSize], seeds[SeedSize:]
}

// NewDecapsulationKey derives a key pair from a seed, which must be [SeedSize] uniformly random bytes.
func NewDecapsulationKey(p Parameters, seed []byte) (*DecapsulationKey, error) {
	if err := p.checkSize("seed", seed, SeedSize); err != nil {
		return nil, err
	}
	rejection, secretSeed, publicSeed := p.expand(seed)
	stream := p.stream(secretSeed)
	y := p.exact(stream)
	h, s := p.uniform(publicSeed), p.exact(stream)
	p.ring().Multiplier().AddProduct(s, h, y)
	// In version 5.0 the public key is the start of the secret one.
	public := s.Append(append(make([]byte, 0, max(p.EncapsulationKeySize(), p.DecapsulationKeySize())), publicSeed...), p.elementSize())
	encoding := slices.Clone(seed)
	if p.version == Version50 {
		encoding = append(append(append(public, secretSeed...), rejection...), seed...)
	}
	return &DecapsulationKey{p.publicKey(slices.Clip(public), h, s), &secrets{encoding, rejection, y}}, nil
}

func (p Parameters) publicKey(encoding []byte, h, s ring.Element) *EncapsulationKey {
	return &EncapsulationKey{p, encoding, h, s, sync.OnceValue(func() []byte { return hashH(encoding) }), sync.OnceValue(p.outerCode)}
}

// ParseDecapsulationKey reads a secret key in the standard's encoding. In version 5.1 that
// is the seed alone. In 5.0 it ends with the seed of all the rest, so any alteration is detected.
func ParseDecapsulationKey(p Parameters, encoding []byte) (*DecapsulationKey, error) {
	if err := p.checkSize("secret key", encoding, p.DecapsulationKeySize()); err != nil {
		return nil, err
	}
	dk, err := NewDecapsulationKey(p, encoding[len(encoding)-SeedSize:])
	if err == nil && subtle.ConstantTimeCompare(dk.encoding, encoding) != 1 {
		return nil, report.Errorf("this is not an intact secret key of %s: its parts do not follow from its seed", p)
	}
	return dk, err
}

// NewEncapsulationKey reads a public key in the standard's encoding, which does not show its version.
func NewEncapsulationKey(p Parameters, encoding []byte) (*EncapsulationKey, error) {
	if err := p.checkPublicKey(encoding); err != nil {
		return nil, err
	}
	return p.publicKey(slices.Clone(encoding), p.uniform(encoding[:SeedSize]), p.ring().Unpack(encoding[SeedSize:])), nil
}

// Parameters returns the key's parameter set.
func (ek *EncapsulationKey) Parameters() Parameters { return ek.params }

// Bytes returns the public key in the standard's encoding.
func (ek *EncapsulationKey) Bytes() []byte { return slices.Clone(ek.encoding) }

// Encapsulate returns a fresh shared key, drawn from [crypto/rand], and the ciphertext that carries it.
func (ek *EncapsulationKey) Encapsulate() (sharedKey, ciphertext []byte) {
	return scheme.Encapsulate(ek)
}

// EncapsulateFrom is Encapsulate with a chosen source of random bytes, for
// known-answer tests and reproducible runs. It reads the message, and then the salt.
func (ek *EncapsulationKey) EncapsulateFrom(random io.Reader) (sharedKey, ciphertext []byte, err error) {
	message, salt := make([]byte, ek.params.k), make([]byte, saltSize)
	if err := scheme.Draw(random, message, salt); err != nil {
		return nil, nil, err
	}
	sharedKey, ciphertext = ek.encapsulate(ek.params.ring().Multiplier(), message, salt)
	return sharedKey, ciphertext, nil
}

func (ek *EncapsulationKey) encapsulate(m ring.Multiplier, message, salt []byte) (sharedKey, ciphertext []byte) {
	p, derived := ek.params, hashG(ek.digest(), message, salt)
	stream := p.stream(derived[SharedKeySize:])
	r2, v, u := p.quick(stream), p.quick(stream), p.quick(stream) // v starts as e, and u as r1
	m.AddProduct(u, ek.h, r2)
	m.AddProduct(v, ek.s, r2)
	p.addInner(v, ek.outer().encode(message))
	ciphertext = u.Append(make([]byte, 0, p.CiphertextSize()), p.elementSize())
	return slices.Clone(derived[:SharedKeySize]), append(v.Append(ciphertext, p.codewordSize()), salt...)
}

// Bytes returns the secret key in the standard's encoding.
func (dk *DecapsulationKey) Bytes() []byte { return slices.Clone(dk.encoding) }

// EncapsulationKey returns the public key.
func (dk *DecapsulationKey) EncapsulationKey() *EncapsulationKey { return dk.public }

// Encapsulator returns the public key, so that dk is a [crypto.Decapsulator].
func (dk *DecapsulationKey) Encapsulator() crypto.Encapsulator { return dk.public }

// Format names the key's parameter set, whatever the verb.
func (dk DecapsulationKey) Format(w fmt.State, _ rune) {
	fmt.Fprintf(w, "%s secret key", dk.public.params)
}

// Decapsulate returns the shared key that a ciphertext carries. Only a wrong length is an error. Any other
// invalid ciphertext, even one with bad padding, gives a pseudorandom key in the same time: this is implicit rejection.
func (dk *DecapsulationKey) Decapsulate(ciphertext []byte) (sharedKey []byte, err error) {
	ek, p := dk.public, dk.public.params
	if err := p.checkSize("ciphertext", ciphertext, p.CiphertextSize()); err != nil {
		return nil, err
	}
	m, saltAt := p.ring().Multiplier(), len(ciphertext)-saltSize
	noisy := m.Unpack(ciphertext[p.elementSize():saltAt])
	m.AddProduct(noisy, m.Unpack(ciphertext[:p.elementSize()]), dk.y)
	accepted, again := ek.encapsulate(m, ek.outer().decode(p.decodeInner(noisy)), ciphertext[saltAt:])
	sharedKey = hashJ(ek.digest(), dk.rejection, ciphertext)
	subtle.ConstantTimeCopy(subtle.ConstantTimeCompare(again, ciphertext), sharedKey, accepted)
	return sharedKey, nil
}

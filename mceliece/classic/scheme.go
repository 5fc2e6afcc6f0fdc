package classic

import (
	"bytes"
	"context"
	"encoding/binary"
	"math/bits"
	"strings"

	"gfrepl/mceliece/internal/scheme"
	"gfrepl/mceliece/kem"
)

// Scheme describes the set as package kem does any mechanism.
func (p Parameters) Scheme() kem.Scheme {
	var label string
	if p.confirms() {
		label = strings.TrimSuffix(p.name, "f")
	}
	return kem.Scheme{
		Name: p.name, Label: label,
		Letters: []kem.Letter{{Name: "n", Value: p.n}, {Name: "k", Value: p.K()}, {Name: "t", Value: p.t}},
		N:       p.n, K: p.K(), T: p.t,
		SeedSize: SeedSize, PublicKeySize: p.EncapsulationKeySize(), SecretKeySize: p.DecapsulationKeySize(), CiphertextSize: p.CiphertextSize(),
		NewKey: func(ctx context.Context, seed []byte) (kem.SecretKey, error) {
			return scheme.Secret(NewDecapsulationKey(ctx, p, seed))
		},
		ParseSecretKey: func(ctx context.Context, encoding []byte) (kem.SecretKey, error) {
			return scheme.Secret(ParseDecapsulationKey(ctx, p, encoding))
		},
		ParsePublicKey: func(encoding []byte) (kem.PublicKey, error) {
			return scheme.Public(NewEncapsulationKey(p, encoding))
		},
		HoldsSecretKey: p.holdsSecretKey,
	}
}

// holdsSecretKey looks for the start of the encoding (δ, c, g, α, s). The first byte of c
// is all ones unless 8 random columns of 32 bits are dependent, which has probability 2^-24.
func (p Parameters) holdsSecretKey(data []byte) bool {
	for len(data) > SeedSize && p.name != "" {
		at := bytes.IndexByte(data[SeedSize:], 0xff)
		if at < 0 {
			break
		}
		if p.beginsSecretKey(data[at:]) {
			return true
		}
		data = data[at+1:]
	}
	return false
}

// beginsSecretKey checks that c marks μ columns, that g is over GF(q), and that g follows from δ.
func (p Parameters) beginsSecretKey(data []byte) bool {
	const gAt = SeedSize + pivotsSize
	if len(data) < gAt+2*p.t || bits.OnesCount64(word(data[SeedSize:])) != freePivots {
		return false
	}
	coefficient := func(i int) uint16 { return binary.LittleEndian.Uint16(data[gAt+2*i:]) }
	var all uint16
	for i := range p.t {
		all |= coefficient(i)
	}
	// The t random coefficients of a key leave no bit unused, but with probability m·2^-t.
	if int(all) != p.q()-1 {
		return false
	}
	g, _ := minimalPolynomial(p, expand(p, data[:SeedSize]).element)
	var difference uint16
	for i := range p.t {
		difference |= coefficient(i) ^ lane(&g, i)
	}
	return difference == 0
}

// Scheme returns that of the key's parameter set, so that ek is a [kem.PublicKey].
func (ek *EncapsulationKey) Scheme() kem.Scheme { return ek.params.Scheme() }

// PublicKey returns the public key, so that dk is a [kem.SecretKey].
func (dk *DecapsulationKey) PublicKey() kem.PublicKey { return dk.public }

package hqc

import (
	"context"
	"crypto/subtle"

	"gfrepl/mceliece/internal/scheme"
	"gfrepl/mceliece/kem"
)

// Scheme describes the set as package kem does any mechanism.
func (p Parameters) Scheme() kem.Scheme {
	return kem.Scheme{
		Name: p.name, Version: string(p.version), Label: p.String(),
		N: 2 * p.n, K: p.n, T: 2 * p.wr, Cyclic: p.n, KeyWeight: 2 * p.w,
		Letters:  []kem.Letter{{Name: "n", Value: p.n}, {Name: "k", Value: 8 * p.k}, {Name: "w", Value: p.w}, {Name: "wr", Value: p.wr}},
		SeedSize: SeedSize, PublicKeySize: p.EncapsulationKeySize(), SecretKeySize: p.DecapsulationKeySize(), CiphertextSize: p.CiphertextSize(),
		RandomSize: p.k + saltSize, Code: p.Code,
		NewKey: func(_ context.Context, seed []byte) (kem.SecretKey, error) {
			return scheme.Secret(NewDecapsulationKey(p, seed))
		},
		ParseSecretKey: func(_ context.Context, encoding []byte) (kem.SecretKey, error) {
			return scheme.Secret(ParseDecapsulationKey(p, encoding))
		},
		ParsePublicKey: func(encoding []byte) (kem.PublicKey, error) { return scheme.Public(NewEncapsulationKey(p, encoding)) },
		HoldsSecretKey: p.holdsSecretKey,
	}
}

// holdsSecretKey looks for a key of version 5.0, whose σ follows from the seed after it. Each place costs
// a hash, so it tries only those near the start, the end, and the end of a leading public key.
// A key of version 5.1 is 32 random bytes, which nothing tells from any others.
func (p Parameters) holdsSecretKey(data []byte) bool {
	const near = 48
	if p.version != Version50 {
		return false
	}
	size := p.DecapsulationKeySize()
	last := len(data) - size
	for _, from := range []int{0, p.EncapsulationKeySize(), max(last-near, near)} {
		for at := from; at <= min(from+near, last); at++ {
			if p.isSecretKey(data[at:][:size]) {
				return true
			}
		}
	}
	return false
}

func (p Parameters) isSecretKey(data []byte) bool {
	if !scheme.PaddedWithZeros(data[:p.EncapsulationKeySize()], p.n) {
		return false
	}
	seedAt := len(data) - SeedSize
	drawn := scheme.Next(p.stream(data[seedAt:]), SeedSize+p.k)
	return subtle.ConstantTimeCompare(drawn[SeedSize:], data[seedAt-p.k:seedAt]) == 1
}

// Scheme returns that of the key's parameter set, so that ek is a [kem.PublicKey].
func (ek *EncapsulationKey) Scheme() kem.Scheme { return ek.params.Scheme() }

// PublicKey returns the public key, so that dk is a [kem.SecretKey].
func (dk *DecapsulationKey) PublicKey() kem.PublicKey { return dk.public }

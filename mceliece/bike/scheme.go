package bike

import (
	"context"

	"gfrepl/mceliece/internal/scheme"
	"gfrepl/mceliece/kem"
)

// Scheme describes the set as package kem does any mechanism.
func (p Parameters) Scheme() kem.Scheme {
	return kem.Scheme{
		Name: p.name, Version: Version, Label: p.name + " " + Version,
		N: 2 * p.r, K: p.r, T: p.t, Cyclic: p.r, KeyWeight: 2 * p.d,
		Letters:  []kem.Letter{{Name: "r", Value: p.r}, {Name: "d", Value: p.d}, {Name: "t", Value: p.t}, {Name: "n", Value: 2 * p.r}, {Name: "k", Value: p.r}},
		SeedSize: SeedSize, RandomSize: randomSize, PublicKeySize: p.EncapsulationKeySize(), CiphertextSize: p.CiphertextSize(),
		SecretKeySize: p.DecapsulationKeySize(), ShortSecretKeySize: p.ShortDecapsulationKeySize(),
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

// Scheme returns that of the key's parameter set, so that ek is a [kem.PublicKey].
func (ek *EncapsulationKey) Scheme() kem.Scheme { return ek.params.Scheme() }

// PublicKey returns the public key, so that dk is a [kem.SecretKey].
func (dk *DecapsulationKey) PublicKey() kem.PublicKey { return dk.public }

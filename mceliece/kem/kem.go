// Package kem says what every key-encapsulation mechanism offers, so that package
// seal and the language need know none of them by name. A mechanism is a package
// whose keys have these methods, and which describes each of its parameter sets
// as a [Scheme]. Package classic is one.
//
// It is for teaching and research, and has not been audited.
package kem

import (
	"context"
	"io"
)

// A Scheme is one parameter set of a mechanism.
type Scheme struct {
	Name string // such as "mceliece348864f"; saved keys hold it, so it never changes

	// Without the secret key, decapsulation is finding T errors in an [N, K] code.
	N, K, T int

	// The lengths in bytes of the standard's encodings.
	SeedSize, PublicKeySize, SecretKeySize, CiphertextSize int

	// NewKey derives a key pair from SeedSize uniformly random bytes.
	NewKey func(ctx context.Context, seed []byte) (SecretKey, error)
	// ParsePublicKey and ParseSecretKey read what Bytes returns, and check all that can be.
	ParsePublicKey func(encoding []byte) (PublicKey, error)
	ParseSecretKey func(ctx context.Context, encoding []byte) (SecretKey, error)
	// HoldsSecretKey tells by content whether a secret key starts anywhere in data, in one
	// pass and without deriving the key. It accepts one that is damaged or cut short further on.
	HoldsSecretKey func(data []byte) bool
}

// A PublicKey makes shared keys for the holder of its secret key. It is safe for concurrent use.
type PublicKey interface {
	Scheme() Scheme
	// Bytes returns the key in the standard's encoding.
	Bytes() []byte
	// EncapsulateFrom returns a shared key of 32 bytes, and the ciphertext that
	// carries it. Whoever can repeat the bytes of random has the shared key.
	EncapsulateFrom(random io.Reader) (sharedKey, ciphertext []byte, err error)
}

// A SecretKey recovers shared keys. It is safe for concurrent use, and package
// fmt prints nothing secret of it.
type SecretKey interface {
	PublicKey() PublicKey
	// Bytes returns the key in the standard's encoding.
	Bytes() []byte
	// Decapsulate returns the shared key that a ciphertext carries. Only a wrong length
	// or padding is an error: any other invalid ciphertext gives an unrelated key.
	Decapsulate(ciphertext []byte) (sharedKey []byte, err error)
}

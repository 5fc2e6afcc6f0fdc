// Package kem says what every key-encapsulation mechanism offers, so that package
// seal and the language need know none of them by name. A mechanism is a package
// whose keys have these methods, and which describes each of its parameter sets
// as a [Scheme]. Packages classic, hqc and bike are such.
//
// It is for teaching and research, and has not been audited.
package kem

import (
	"context"
	"io"

	"gfrepl/algebra/code"
)

// A Scheme is one parameter set of a mechanism.
type Scheme struct {
	Name string // such as "mceliece348864f"; saved keys hold it, so it never changes
	// Version is that of the specification, where sets of one name may differ by it.
	Version string
	// Label is written in sealed messages, and is shared by sets only if they open each other's
	// ciphertexts. It is empty for those of Classic McEliece's round 4, which N tells apart.
	Label string

	// Without the secret key, decapsulation is finding T errors in an [N, K] code.
	N, K, T int
	// If that code is quasi-cyclic, Cyclic is the length of its blocks, and the secret key is a word of weight KeyWeight.
	Cyclic, KeyWeight int
	// Letters are the parameters as the specification names them.
	Letters []Letter

	// The lengths in bytes of the standard's encodings.
	SeedSize, PublicKeySize, SecretKeySize, CiphertextSize int
	// ShortSecretKeySize, if not 0, is that of a second encoding, which ParseSecretKey reads too.
	ShortSecretKeySize int
	// RandomSize is how many bytes an encapsulation draws, or 0 if that varies.
	RandomSize int

	// Code, if not nil, builds the public code in which messages are encoded.
	Code func(ctx context.Context) (*code.Code, error)

	// NewKey derives a key pair from SeedSize uniformly random bytes.
	NewKey func(ctx context.Context, seed []byte) (SecretKey, error)
	// ParsePublicKey and ParseSecretKey read what Bytes returns, and check all that can be.
	ParsePublicKey func(encoding []byte) (PublicKey, error)
	ParseSecretKey func(ctx context.Context, encoding []byte) (SecretKey, error)
	// HoldsSecretKey tells by content whether a secret key starts anywhere in data, in one
	// pass and without deriving the key. It accepts one that is damaged or cut short further on.
	// It can know a key only by its redundancy, so one that is a bare seed is never found.
	HoldsSecretKey func(data []byte) bool
}

// A Letter is a named parameter.
type Letter struct {
	Name  string
	Value int
}

// FullName returns the name, with the version if there is one, as in "HQC-1 5.1".
func (s Scheme) FullName() string {
	if s.Version == "" {
		return s.Name
	}
	return s.Name + " " + s.Version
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

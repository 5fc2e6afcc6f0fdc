// Package classic implements the Classic McEliece key-encapsulation mechanism
// as submitted to round 4 of NIST's post-quantum process (October 2022), in all
// ten parameter sets, and the six "pc" sets of later standards texts. Its API follows that of [crypto/mlkem].
//
// It is for teaching and research, and has not been audited.
//
// The code neither branches on a secret nor indexes memory by one, except to
// discard a failed attempt at a key or an error vector, as the submission
// allows. Go does not promise to preserve this when it compiles, and secrets
// are not erased from memory.
//
// Comments name the specification's algorithms, such as SeededKeyGen and MatGen,
// and use its letters: q = 2^m, the Goppa polynomial g of degree t, the support α.
package classic

import (
	"context"
	"crypto"
	"crypto/subtle"
	"fmt"
	"slices"

	"gfrepl/algebra/report"
	"gfrepl/mceliece/internal/scheme"
)

// A DecapsulationKey is a secret key. It is safe for concurrent use, and
// package fmt prints nothing secret of it.
type DecapsulationKey struct {
	public *EncapsulationKey
	*secrets
}

// secrets lies behind a pointer, which fmt does not follow from a copied key.
type secrets struct {
	encoding []byte
	decoder  *decoder
}

// GenerateKey makes a key pair from [crypto/rand].
func GenerateKey(ctx context.Context, p Parameters) (*DecapsulationKey, error) {
	return NewDecapsulationKey(ctx, p, scheme.Fresh(SeedSize))
}

// NewDecapsulationKey derives a key pair from the seed δ, which must be
// [SeedSize] uniformly random bytes.
func NewDecapsulationKey(ctx context.Context, p Parameters, seed []byte) (*DecapsulationKey, error) {
	if err := p.checkSize("seed", seed, SeedSize); err != nil {
		return nil, err
	}
	for ctx.Err() == nil {
		var dk *DecapsulationKey
		if dk, seed = attempt(ctx, p, seed); dk != nil {
			return dk, nil
		}
	}
	return nil, ctx.Err()
}

// ParseDecapsulationKey reads a secret key in the standard's encoding. That
// begins with the seed of all the rest, so the key is derived again, which
// recovers the public key and detects any alteration.
func ParseDecapsulationKey(ctx context.Context, p Parameters, encoding []byte) (*DecapsulationKey, error) {
	if err := p.checkSize("secret key", encoding, p.DecapsulationKeySize()); err != nil {
		return nil, err
	}
	dk, _ := attempt(ctx, p, encoding[:SeedSize])
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if dk == nil || subtle.ConstantTimeCompare(dk.encoding, encoding) != 1 {
		return nil, report.Errorf("this is not an intact secret key of %s: its parts do not follow from its seed", p)
	}
	return dk, nil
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

// Decapsulate returns the shared key that a ciphertext carries. Only a wrong
// length or nonzero padding is an error. Any other invalid ciphertext gives a
// pseudorandom key, in the same time: this is implicit rejection.
func (dk *DecapsulationKey) Decapsulate(ciphertext []byte) (sharedKey []byte, err error) {
	p := dk.public.params
	if err := p.checkSize("ciphertext", ciphertext, p.CiphertextSize()); err != nil {
		return nil, err
	}
	syndrome, what := ciphertext[:p.syndromeSize()], "ciphertext"
	if p.confirms() {
		what = "ciphertext's first part"
	}
	if err := scheme.CheckPadding(p.name, what, syndrome, p.checks()); err != nil {
		return nil, err
	}
	// Decap: K = H(1, e, C) if Decode finds e, and H(0, s, C) if not. s ends the key.
	e := make(bitString, mostBatches)[:p.q()/width]
	found := dk.decoder.decode(e, syndrome)
	packed := e.appendBits(make([]byte, 0, mostBytes), 0, p.n)
	valid := int(found&1) & subtle.ConstantTimeCompare(p.confirmation(packed), ciphertext[len(syndrome):])
	preimage := append(make([]byte, 0, mostBytes), dk.encoding[len(dk.encoding)-p.n/8:]...)
	subtle.ConstantTimeCopy(valid, preimage, packed)
	domain := subtle.ConstantTimeSelect(valid, domainSession, domainRejection)
	return shake(SharedKeySize, byte(domain), preimage, ciphertext), nil
}

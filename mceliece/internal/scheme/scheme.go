// Package scheme holds what the mechanisms share on their way to package kem.
package scheme

import (
	"crypto/rand"
	"crypto/sha3"
	"io"

	"gfrepl/algebra/report"
	"gfrepl/mceliece/kem"
)

// Secret keeps a nil pointer out of the interface.
func Secret[Key kem.SecretKey](key Key, err error) (kem.SecretKey, error) {
	if err != nil {
		return nil, err
	}
	return key, nil
}

// Public keeps a nil pointer out of the interface.
func Public[Key kem.PublicKey](key Key, err error) (kem.PublicKey, error) {
	if err != nil {
		return nil, err
	}
	return key, nil
}

// CheckSize refuses an encoding of the wrong length, and the zero parameter set, whose name is empty.
func CheckSize(mechanism, set, what string, encoding []byte, size int) error {
	switch {
	case set == "":
		return report.Errorf("no %s parameter set was chosen", mechanism)
	case len(encoding) != size:
		return report.Errorf("a %s of %s has %d bytes, not %d", what, set, size, len(encoding))
	}
	return nil
}

// PaddedWithZeros reports whether the last byte of data, which holds so many bits, has no other set.
func PaddedWithZeros(data []byte, bits int) bool {
	return bits%8 == 0 || data[len(data)-1]>>(bits%8) == 0
}

// CheckPadding refuses data that is not [PaddedWithZeros].
func CheckPadding(set, what string, data []byte, bits int) error {
	if !PaddedWithZeros(data, bits) {
		return report.Errorf("a %s of %s has %d bits, but this one has a bit set beyond them", what, set, bits)
	}
	return nil
}

// Fresh returns so many bytes from [crypto/rand].
func Fresh(size int) []byte {
	seed := make([]byte, size)
	rand.Read(seed)
	return seed
}

// Draw fills each request in turn. Their boundaries matter to the generator of the known-answer tests.
func Draw(random io.Reader, requests ...[]byte) error {
	for _, request := range requests {
		if _, err := io.ReadFull(random, request); err != nil {
			return report.Errorf("the source of random bytes failed: %v", err)
		}
	}
	return nil
}

// Encapsulate draws from [crypto/rand].
func Encapsulate(to kem.PublicKey) (sharedKey, ciphertext []byte) {
	sharedKey, ciphertext, err := to.EncapsulateFrom(rand.Reader)
	if err != nil {
		panic(err) // as rand.Read does if the system has no randomness
	}
	return sharedKey, ciphertext
}

// Stream returns the output of SHAKE256 on the parts.
func Stream(parts ...[]byte) *sha3.SHAKE {
	stream := sha3.NewSHAKE256()
	for _, part := range parts {
		stream.Write(part)
	}
	return stream
}

// Next returns the next bytes of a stream.
func Next(stream *sha3.SHAKE, size int) []byte {
	out := make([]byte, size)
	stream.Read(out)
	return out
}

// Sum returns the hash of the parts.
func Sum(hash *sha3.SHA3, parts ...[]byte) []byte {
	for _, part := range parts {
		hash.Write(part)
	}
	return hash.Sum(nil)
}

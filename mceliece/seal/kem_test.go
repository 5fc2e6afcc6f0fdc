package seal_test

import (
	"crypto/mlkem"
	"io"
	"strings"
	"testing"

	"gfrepl/algebra/limit"
	"gfrepl/mceliece/kem"
	"gfrepl/mceliece/seal"
)

// A mechanism that package seal has never heard of: the standard library's ML-KEM.
type (
	otherPublic struct{ *mlkem.EncapsulationKey768 }
	otherSecret struct{ *mlkem.DecapsulationKey768 }
)

func (key otherSecret) PublicKey() kem.PublicKey { return otherPublic{key.EncapsulationKey()} }

func (otherPublic) Scheme() kem.Scheme {
	return kem.Scheme{Name: "other", N: 1<<16 + 768, CiphertextSize: mlkem.CiphertextSize768}
}

func (key otherPublic) EncapsulateFrom(io.Reader) (sharedKey, ciphertext []byte, err error) {
	sharedKey, ciphertext = key.Encapsulate()
	return sharedKey, ciphertext, nil
}

func TestAnyKEMSeals(t *testing.T) {
	inner, err := mlkem.GenerateKey768()
	if err != nil {
		t.Fatal(err)
	}
	key := otherSecret{inner}
	sealed, err := seal.For(key.PublicKey(), seal.Message{Data: []byte("noon")}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if m, err := seal.OpenWith(key, sealed); err != nil || string(m.Data) != "noon" {
		t.Errorf("got %+v, %v", m, err)
	}
	if _, err := seal.Open(keyOf(t, "mceliece348864f", 0), sealed); err == nil {
		t.Error("a key of another mechanism opened it")
	}
}

func TestAMessageTooLargeToReadBackIsRefused(t *testing.T) {
	_, err := seal.For(otherPublic{}, seal.Message{Data: make([]byte, limit.Bytes)}, nil)
	if err == nil || !strings.Contains(err.Error(), "the limit is 256 MB") {
		t.Errorf("got %v", err)
	}
}

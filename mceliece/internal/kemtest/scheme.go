package kemtest

import (
	"bytes"
	"context"
	"testing"

	"gfrepl/mceliece/internal/scheme"
	"gfrepl/mceliece/kem"
)

// FixedKey returns the same key of a scheme every time.
func FixedKey(s kem.Scheme) kem.SecretKey {
	return Need(s.NewKey(context.Background(), scheme.Next(scheme.Stream(), s.SeedSize)))
}

// Speed times the three operations of a scheme.
func Speed(b *testing.B, s kem.Scheme) {
	key := FixedKey(s)
	_, ciphertext := scheme.Encapsulate(key.PublicKey())
	run := func(name string, operation func()) {
		b.Run(s.FullName()+"/"+name, func(b *testing.B) {
			for b.Loop() {
				operation()
			}
		})
	}
	run("key", func() { Need(s.NewKey(b.Context(), scheme.Fresh(s.SeedSize))) })
	run("encapsulate", func() { scheme.Encapsulate(key.PublicKey()) })
	run("decapsulate", func() { Need(key.Decapsulate(ciphertext)) })
}

// FuzzReaders gives any bytes to the readers of a scheme, as they are and laid over each valid encoding.
// What is read must be written back alike and must work, and only the true ciphertext may give the shared key.
func FuzzReaders(f *testing.F, s kem.Scheme, others ...[]byte) {
	key := FixedKey(s)
	shared, ciphertext, _ := key.PublicKey().EncapsulateFrom(scheme.Stream())
	valid := append([][]byte{nil, key.PublicKey().Bytes(), key.Bytes(), ciphertext}, others...)
	for which, encoding := range valid {
		for _, at := range []int{0, 600, len(encoding) - 33, len(encoding) - 1} {
			f.Add(uint8(which), uint16(at), []byte{0x80})
		}
		f.Add(uint8(which), uint16(0), []byte{})
	}
	f.Fuzz(func(t *testing.T, which uint8, at uint16, change []byte) {
		data := bytes.Clone(valid[int(which)%len(valid)])
		if len(data) == 0 {
			data = change
		} else {
			for i, b := range change {
				data[(int(at)+i)%len(data)] ^= b
			}
		}
		s.HoldsSecretKey(data)
		if public, err := s.ParsePublicKey(data); err == nil && !bytes.Equal(public.Bytes(), data) {
			t.Error("a public key is not written as it was read")
		}
		if secret, err := s.ParseSecretKey(t.Context(), data); err == nil {
			sent, carrier := scheme.Encapsulate(secret.PublicKey())
			if !bytes.Equal(Need(secret.Decapsulate(carrier)), sent) || len(data) == s.SecretKeySize && !bytes.Equal(secret.Bytes(), data) {
				t.Error("a secret key does not work, or is not written as it was read")
			}
		}
		if got, _ := key.Decapsulate(data); bytes.Equal(got, shared) != bytes.Equal(data, ciphertext) {
			t.Error("the shared key does not depend on the whole ciphertext")
		}
	})
}

// Failure returns the error of a call.
func Failure[T any](_ T, err error) error { return err }

// ExpectRefusals checks that each error says what its key does.
func ExpectRefusals(t *testing.T, refusals map[string]error) {
	t.Helper()
	for want, err := range refusals {
		if err == nil || !bytes.Contains([]byte(err.Error()), []byte(want)) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

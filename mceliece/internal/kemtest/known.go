// Package kemtest holds the tests and benchmarks that the mechanisms share. Only tests import it.
package kemtest

import (
	"bytes"
	"crypto/aes"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"testing"

	"gfrepl/mceliece/kem"
)

// drbg is NIST's AES-256 CTR_DRBG as the known-answer procedure uses it.
type drbg struct{ state [48]byte } // the key, then the counter

// NewDRBG returns the source of one count.
func NewDRBG(seed []byte) io.Reader {
	d := new(drbg)
	d.Read(nil)
	subtle.XORBytes(d.state[:], d.state[:], seed)
	return d
}

func (d *drbg) Read(out []byte) (int, error) {
	block, err := aes.NewCipher(d.state[:32])
	if err != nil {
		return 0, err
	}
	stream := make([]byte, (len(out)+15)/16*16+len(d.state))
	for at := 0; at < len(stream); at += 16 {
		for i := 47; i >= 32; i-- {
			if d.state[i]++; d.state[i] != 0 {
				break
			}
		}
		block.Encrypt(stream[at:], d.state[32:])
	}
	copy(d.state[:], stream[len(stream)-len(d.state):])
	return copy(out, stream), nil
}

// Need returns a value whose error would mean that the test itself is broken.
func Need[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Digest returns the SHA-256 of data.
func Digest(data []byte) []byte {
	sum := sha256.Sum256(data)
	return sum[:]
}

// Expect compares bytes with their hex digits.
func Expect(t *testing.T, what string, got []byte, want string) {
	t.Helper()
	if hex.EncodeToString(got) != want {
		t.Errorf("%s is %x, want %s", what, got, want)
	}
}

// ReadSets reads a file of known answers, which must have so many sets.
func ReadSets[Set any](t *testing.T, path string, count int) []Set {
	var file struct{ Sets []Set }
	if err := json.Unmarshal(Need(os.ReadFile(path)), &file); err != nil || len(file.Sets) != count {
		t.Fatalf("read %d sets: %v", len(file.Sets), err)
	}
	return file.Sets
}

// A Set is the known answers of a parameter set: a digest of 100 counts, in one of two layouts, and the first few.
type Set struct {
	Name         string
	ResponseFile string `json:"rsp_sha256"`
	AllCounts    string `json:"all_sha256"`
	Vectors      []Answer
}

// An Answer is one count.
type Answer struct {
	Seed, SS        string
	Public          string `json:"pk_sha256"`
	Secret          string `json:"sk_sha256"`
	ShortSecret     string `json:"sk_short_sha256"`
	Ciphertext      string `json:"ct_sha256"`
	Rejected        string `json:"ss_rejected"`
	RejectedPadding string `json:"ss_rejected_padding"`
}

// Check rebuilds all 100 counts from the generator that source seeds. It calls more for those that are listed.
func (set Set) Check(t *testing.T, s kem.Scheme, source func(seed []byte) io.Reader, more func(Answer, kem.SecretKey, []byte)) {
	seed := make([]byte, 48)
	for i := range seed {
		seed[i] = byte(i)
	}
	seeds := source(seed)
	var counts [][]byte
	for count := range 100 {
		seeds.Read(seed)
		random, drawn := source(seed), make([]byte, s.SeedSize)
		random.Read(drawn)
		key := Need(s.NewKey(t.Context(), drawn))
		public := key.PublicKey().Bytes()
		shared, ciphertext, err := Need(s.ParsePublicKey(public)).EncapsulateFrom(random)
		if err != nil || !bytes.Equal(Need(key.Decapsulate(ciphertext)), shared) {
			t.Fatalf("count %d does not decapsulate: %v", count, err)
		}
		counts = append(counts, fmt.Appendf(nil, "count = %d\nseed = %X\npk = %X\nsk = %X\nct = %X\nss = %X\n", count, seed, public, key.Bytes(), ciphertext, shared))
		if count < len(set.Vectors) {
			v := set.Vectors[count]
			Expect(t, "the seed", seed, v.Seed)
			Expect(t, "the public key's hash", Digest(public), v.Public)
			Expect(t, "the secret key's hash", Digest(key.Bytes()), v.Secret)
			Expect(t, "the ciphertext's hash", Digest(ciphertext), v.Ciphertext)
			Expect(t, "the shared key", shared, v.SS)
			more(v, key, bytes.Clone(ciphertext))
			ciphertext[0] ^= 1
			Expect(t, "the rejection key", Need(Need(s.ParseSecretKey(t.Context(), key.Bytes())).Decapsulate(ciphertext)), v.Rejected)
		}
	}
	text, want := bytes.Join(counts, []byte("\n")), set.AllCounts
	if set.ResponseFile != "" {
		text, want = fmt.Appendf(nil, "# %s\n\n%s\n", set.Name, text), set.ResponseFile
	}
	Expect(t, "the hash of all counts", Digest(text), want)
}

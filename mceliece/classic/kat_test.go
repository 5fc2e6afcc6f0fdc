package classic_test

import (
	"crypto/aes"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os"
	"testing"

	"gfrepl/mceliece/classic"
)

// drbg is NIST's AES-256 CTR_DRBG as the known-answer procedure uses it.
type drbg struct{ state [48]byte } // the key, then the counter

func newDRBG(seed []byte) *drbg {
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

type knownSet struct {
	Name           string
	N, T           int
	PublicSize     int    `json:"pk_bytes"`
	SecretSize     int    `json:"sk_bytes"`
	CiphertextSize int    `json:"ct_bytes"`
	Digest         string `json:"nistkat_sha256"`
	Vectors        []knownAnswer
}

type knownAnswer struct {
	Count               int
	Seed, Delta, CT, SS string
	Public              string `json:"pk_sha256"`
	Secret              string `json:"sk_sha256"`
	Rejected            string `json:"ss_rejected"`
}

// need returns a value whose error would mean that the test itself is broken.
func need[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func digest(data []byte) []byte {
	sum := sha256.Sum256(data)
	return sum[:]
}

func expect(t *testing.T, what string, got []byte, want string) {
	t.Helper()
	if hex.EncodeToString(got) != want {
		t.Errorf("%s is %x, want %s", what, got, want)
	}
}

func TestKnownAnswers(t *testing.T) {
	var file struct{ Sets []knownSet }
	if err := json.Unmarshal(need(os.ReadFile("testdata/kat.json")), &file); err != nil || len(file.Sets) != len(classic.Sets()) {
		t.Fatalf("read %d sets: %v", len(file.Sets), err)
	}
	for _, set := range file.Sets {
		t.Run(set.Name, func(t *testing.T) {
			t.Parallel()
			p := need(classic.Lookup(set.Name))
			got := [...]int{p.N(), p.T(), p.EncapsulationKeySize(), p.DecapsulationKeySize(), p.CiphertextSize()}
			if want := [...]int{set.N, set.T, set.PublicSize, set.SecretSize, set.CiphertextSize}; got != want {
				t.Errorf("sizes are %v, want %v", got, want)
			}
			for _, v := range set.Vectors {
				checkAnswer(t, p, v, set.Digest)
			}
		})
	}
}

func checkAnswer(t *testing.T, p classic.Parameters, v knownAnswer, published string) {
	seed, delta := need(hex.DecodeString(v.Seed)), make([]byte, classic.SeedSize)
	random := newDRBG(seed)
	random.Read(delta)
	expect(t, "δ", delta, v.Delta)
	dk := need(classic.NewDecapsulationKey(t.Context(), p, delta))
	public := dk.EncapsulationKey().Bytes()
	expect(t, "the public key's hash", digest(public), v.Public)
	expect(t, "the secret key's hash", digest(dk.Bytes()), v.Secret)

	shared, ciphertext, err := need(classic.NewEncapsulationKey(p, public)).EncapsulateFrom(random)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "the ciphertext", ciphertext, v.CT)
	expect(t, "the sender's key", shared, v.SS)
	expect(t, "the receiver's key", need(dk.Decapsulate(ciphertext)), v.SS)
	if v.Count == 0 {
		text := fmt.Appendf(nil, "count = 0\nseed = %X\npk = %X\nsk = %X\nct = %X\nss = %X\n", seed, public, dk.Bytes(), ciphertext, shared)
		expect(t, "the response file's hash", digest(text), published)
	}
	ciphertext[0] ^= 1
	expect(t, "the rejection key", need(dk.Decapsulate(ciphertext)), v.Rejected)
}

// The first attempt from this seed draws two equal numbers for the ordering.
func TestRetryAfterACollision(t *testing.T) {
	seed := make([]byte, classic.SeedSize)
	seed[0] = 135
	dk := need(classic.NewDecapsulationKey(t.Context(), need(classic.Lookup("mceliece348864f")), seed))
	expect(t, "the public key's hash", digest(dk.EncapsulationKey().Bytes()), "70bbd359efa1b977bb491d271127da2d630ce8738459f097b5ced6d7cdf31f7c")
	expect(t, "the secret key's hash", digest(dk.Bytes()), "4bcfbfc5135942a6ba2bb92faba77cc3a56057eb0498555bb1ee2d273e7af457")
}

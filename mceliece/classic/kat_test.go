package classic_test

import (
	"encoding/hex"
	"fmt"
	"testing"

	"gfrepl/mceliece/classic"
	"gfrepl/mceliece/internal/kemtest"
)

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

func TestKnownAnswers(t *testing.T) {
	for _, set := range kemtest.ReadSets[knownSet](t, "testdata/kat.json", len(classic.Sets())) {
		t.Run(set.Name, func(t *testing.T) {
			t.Parallel()
			p := kemtest.Need(classic.Lookup(set.Name))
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
	seed, delta := kemtest.Need(hex.DecodeString(v.Seed)), make([]byte, classic.SeedSize)
	random := kemtest.NewDRBG(seed)
	random.Read(delta)
	kemtest.Expect(t, "δ", delta, v.Delta)
	dk := kemtest.Need(classic.NewDecapsulationKey(t.Context(), p, delta))
	public := dk.EncapsulationKey().Bytes()
	kemtest.Expect(t, "the public key's hash", kemtest.Digest(public), v.Public)
	kemtest.Expect(t, "the secret key's hash", kemtest.Digest(dk.Bytes()), v.Secret)

	shared, ciphertext, err := kemtest.Need(classic.NewEncapsulationKey(p, public)).EncapsulateFrom(random)
	if err != nil {
		t.Fatal(err)
	}
	kemtest.Expect(t, "the ciphertext", ciphertext, v.CT)
	kemtest.Expect(t, "the sender's key", shared, v.SS)
	kemtest.Expect(t, "the receiver's key", kemtest.Need(dk.Decapsulate(ciphertext)), v.SS)
	if v.Count == 0 {
		text := fmt.Appendf(nil, "count = 0\nseed = %X\npk = %X\nsk = %X\nct = %X\nss = %X\n", seed, public, dk.Bytes(), ciphertext, shared)
		kemtest.Expect(t, "the response file's hash", kemtest.Digest(text), published)
	}
	ciphertext[0] ^= 1
	kemtest.Expect(t, "the rejection key", kemtest.Need(dk.Decapsulate(ciphertext)), v.Rejected)
}

// The first attempt from this seed draws two equal numbers for the ordering.
func TestRetryAfterACollision(t *testing.T) {
	seed := make([]byte, classic.SeedSize)
	seed[0] = 135
	dk := kemtest.Need(classic.NewDecapsulationKey(t.Context(), kemtest.Need(classic.Lookup("mceliece348864f")), seed))
	kemtest.Expect(t, "the public key's hash", kemtest.Digest(dk.EncapsulationKey().Bytes()), "70bbd359efa1b977bb491d271127da2d630ce8738459f097b5ced6d7cdf31f7c")
	kemtest.Expect(t, "the secret key's hash", kemtest.Digest(dk.Bytes()), "4bcfbfc5135942a6ba2bb92faba77cc3a56057eb0498555bb1ee2d273e7af457")
}

func TestKnownAnswersOfTheConfirmingSets(t *testing.T) {
	sets := kemtest.ReadSets[struct {
		Name string
		knownAnswer
	}](t, "testdata/kat-pc.json", len(classic.ConfirmingSets()))
	for _, v := range sets {
		t.Run(v.Name, func(t *testing.T) {
			t.Parallel()
			random, delta := kemtest.NewDRBG(kemtest.Need(hex.DecodeString(v.Seed))), make([]byte, classic.SeedSize)
			random.Read(delta)
			dk := kemtest.Need(classic.NewDecapsulationKey(t.Context(), kemtest.Need(classic.Lookup(v.Name)), delta))
			kemtest.Expect(t, "the public key's hash", kemtest.Digest(dk.EncapsulationKey().Bytes()), v.Public)
			shared, ciphertext, _ := dk.EncapsulationKey().EncapsulateFrom(random)
			kemtest.Expect(t, "the ciphertext", ciphertext, v.CT)
			kemtest.Expect(t, "the sender's key", shared, v.SS)
			kemtest.Expect(t, "the receiver's key", kemtest.Need(dk.Decapsulate(ciphertext)), v.SS)
			ciphertext[len(ciphertext)-1] ^= 1
			kemtest.Expect(t, "the rejection key", kemtest.Need(dk.Decapsulate(ciphertext)), v.Rejected)
		})
	}
}

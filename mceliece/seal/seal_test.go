package seal_test

import (
	"bytes"
	"context"
	"crypto/rand"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/crypto/chacha20poly1305"

	"gfrepl/mceliece/classic"
	"gfrepl/mceliece/seal"
)

func Example() {
	key, err := classic.GenerateKey(context.Background(), classic.Sets()[1])
	if err != nil {
		log.Fatal(err)
	}
	sealed, err := seal.Seal(key.EncapsulationKey(), seal.Message{Data: []byte("noon, by the mill")}, rand.Reader)
	if err != nil {
		log.Fatal(err)
	}
	message, err := seal.Open(key, sealed)
	fmt.Println(string(message.Data), err)
	// Output: noon, by the mill <nil>
}

// testdata/v1.sealed holds this text, sealed for the mceliece348864f key whose δ is 32 zeros.
const fixtureText = "Γ(L, g) keeps this."

func keyOf(t testing.TB, name string, seed byte) *classic.DecapsulationKey {
	p, err := classic.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	key, err := classic.NewDecapsulationKey(t.Context(), p, bytes.Repeat([]byte{seed}, classic.SeedSize))
	if err != nil {
		t.Fatal(err)
	}
	return key
}

func fixture(t testing.TB) (*classic.DecapsulationKey, []byte) {
	sealed, err := os.ReadFile("testdata/v1.sealed")
	if err != nil {
		t.Fatal(err)
	}
	return keyOf(t, "mceliece348864f", 0), sealed
}

func TestFixtureOpensAndHasTheDocumentedLayout(t *testing.T) {
	key, sealed := fixture(t)
	if m, err := seal.Open(key, sealed); err != nil || string(m.Data) != fixtureText || !m.IsText {
		t.Fatalf("got %+v, %v", m, err)
	}
	shared, _ := key.Decapsulate(sealed[10:106])
	aead, _ := chacha20poly1305.New(shared)
	text, err := aead.Open(nil, make([]byte, 12), sealed[106:], sealed[:106])
	if string(sealed[:10]) != "gfseal\x01\xa0\x0d\x01" || err != nil || string(text) != fixtureText {
		t.Errorf("read by its layout, it has the header %q and the text %q: %v", sealed[:10], text, err)
	}
}

func TestEveryChangedAddedOrMissingByteIsRefused(t *testing.T) {
	key, sealed := fixture(t)
	refused := func(what string, at int, damaged []byte) {
		if m, err := seal.Open(key, damaged); err == nil || m.Data != nil {
			t.Errorf("%s at byte %d gave %q, %v", what, at, m.Data, err)
		}
	}
	for at := range sealed {
		for bit := range 8 {
			changed := slices.Clone(sealed)
			changed[at] ^= 1 << bit
			refused("a change", at, changed)
		}
		refused("a cut", at, sealed[:at])
		refused("a loss", at, slices.Delete(slices.Clone(sealed), at, at+1))
		refused("an insertion", at, slices.Insert(slices.Clone(sealed), at+1, 0))
	}
}

func TestRefusalsGiveTheirCause(t *testing.T) {
	key, sealed := fixture(t)
	for want, damaged := range map[string][]byte{
		"not a sealed message":             []byte("hello"),
		"has version 3":                    slices.Replace(slices.Clone(sealed), 6, 7, 3),
		"sealed for a key with n = 8192":   slices.Replace(slices.Clone(sealed), 7, 9, 0, 0x20),
		"has 50 bytes, and even an empty ": sealed[:50],
	} {
		if _, err := seal.Open(key, damaged); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := seal.Open(keyOf(t, "mceliece348864f", 1), sealed); err == nil || !strings.Contains(err.Error(), "another key") {
		t.Errorf("a wrong key gave %v", err)
	}
}

func TestRoundTripIsFreshEachTime(t *testing.T) {
	key := keyOf(t, "mceliece6960119f", 0)
	for _, size := range []int{0, 1, 100_000} {
		sent := seal.Message{Data: make([]byte, size), IsText: size == 1}
		rand.Read(sent.Data)
		first, _ := seal.Seal(key.EncapsulationKey(), sent, rand.Reader)
		second, _ := seal.Seal(key.EncapsulationKey(), sent, rand.Reader)
		got, err := seal.Open(key, first)
		if err != nil || !bytes.Equal(got.Data, sent.Data) || got.IsText != sent.IsText || bytes.Equal(first, second) {
			t.Errorf("%d bytes did not make the trip, or were sealed alike twice: %v", size, err)
		}
	}
}

func FuzzOpen(f *testing.F) {
	key, sealed := fixture(f)
	f.Add(sealed)
	f.Add(sealed[:122])
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := seal.Open(key, data); (err == nil) != bytes.Equal(data, sealed) {
			t.Errorf("%x gave %v", data, err)
		}
	})
}

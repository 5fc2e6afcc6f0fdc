package classic_test

import (
	"bytes"
	"context"
	"crypto"
	"errors"
	"fmt"
	"log"
	"strings"
	"testing"

	"gfrepl/mceliece/classic"
	"gfrepl/mceliece/internal/kemtest"
)

func Example() {
	params, err := classic.Lookup("mceliece348864f")
	if err != nil {
		log.Fatal(err)
	}
	alice, err := classic.GenerateKey(context.Background(), params)
	if err != nil {
		log.Fatal(err)
	}

	// Bob needs only the bytes of Alice's public key.
	public, err := classic.NewEncapsulationKey(params, alice.EncapsulationKey().Bytes())
	if err != nil {
		log.Fatal(err)
	}
	sent, ciphertext := public.Encapsulate()

	received, err := alice.Decapsulate(ciphertext)
	fmt.Println(len(ciphertext), bytes.Equal(sent, received), err)
	// Output: 96 true <nil>
}

var _ crypto.Decapsulator = (*classic.DecapsulationKey)(nil)

func fixedKey(name string) (classic.Parameters, *classic.DecapsulationKey) {
	p := kemtest.Need(classic.Lookup(name))
	return p, kemtest.Need(classic.NewDecapsulationKey(context.Background(), p, make([]byte, classic.SeedSize)))
}

func TestSecretKeyReadsBackOnlyIfIntact(t *testing.T) {
	p, dk := fixedKey("mceliece348864")
	again := kemtest.Need(classic.ParseDecapsulationKey(t.Context(), p, dk.Bytes()))
	if !bytes.Equal(again.EncapsulationKey().Bytes(), dk.EncapsulationKey().Bytes()) {
		t.Error("the public key was not recovered")
	}
	for part, at := range map[string]int{"seed": 0, "pivots": 32, "g": 40, "control bits": 1000, "s": 6491} {
		altered := dk.Bytes()
		altered[at] ^= 1
		if _, err := classic.ParseDecapsulationKey(t.Context(), p, altered); err == nil {
			t.Errorf("a key with altered %s was read", part)
		}
	}
}

func TestMalformedInputIsAnError(t *testing.T) {
	p, dk := fixedKey("mceliece6960119f")
	public := dk.EncapsulationKey().Bytes()
	public[2*677-1] |= 0x20
	_, ciphertext := dk.EncapsulationKey().Encapsulate()
	ciphertext[193] |= 0x08
	_, _, notRandom := dk.EncapsulationKey().EncapsulateFrom(bytes.NewReader(make([]byte, 1<<20)))
	_, _, runsDry := dk.EncapsulationKey().EncapsulateFrom(strings.NewReader("short"))
	for want, err := range map[string]error{
		"5413 bits, but one has a bit set": failure(classic.NewEncapsulationKey(p, public)),
		"has 1047319 bytes, not 1047318":   failure(classic.NewEncapsulationKey(p, public[1:])),
		"1547 bits, but this one has":      failure(dk.Decapsulate(ciphertext)),
		"has 194 bytes, not 0":             failure(dk.Decapsulate(nil)),
		"has 32 bytes, not 0":              failure(classic.NewDecapsulationKey(t.Context(), p, nil)),
		"has 13948 bytes, not 0":           failure(classic.ParseDecapsulationKey(t.Context(), p, nil)),
		"no Classic McEliece parameter":    failure(classic.GenerateKey(t.Context(), classic.Parameters{})),
		`no parameter set "kyber"`:         failure(classic.Lookup("kyber")),
		"is not random":                    notRandom,
		"random bytes failed":              runsDry,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func failure[T any](_ T, err error) error { return err }

func TestGenerationCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := classic.GenerateKey(ctx, classic.Sets()[0]); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestFmtShowsNothingSecret(t *testing.T) {
	_, dk := fixedKey("mceliece348864f")
	for _, verb := range []string{"%v", "%+v", "%#v", "%x", "%d"} {
		if got := fmt.Sprintf(verb, dk) + "; " + fmt.Sprintf(verb, *dk); got != "mceliece348864f secret key; mceliece348864f secret key" {
			t.Errorf("%s prints %.80s", verb, got)
		}
	}
}

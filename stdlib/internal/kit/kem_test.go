package kit

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"gfrepl/algebra/random"
	"gfrepl/mceliece/kem"
)

func seededKey(t *testing.T, s kem.Scheme) kem.SecretKey {
	key, err := s.NewKey(t.Context(), make([]byte, s.SeedSize))
	if err != nil {
		t.Fatal(err)
	}
	return key
}

// keySpellings returns a key's bytes as they are, and as hex digits in the ways that files have them.
func keySpellings(raw []byte) map[string][]byte {
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(fmt.Sprintf("% X\r\n", raw))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	return map[string][]byte{"raw": raw, "hex": []byte(hex.EncodeToString(raw) + "\n"), "spaced hex in UTF-16": wide}
}

// A new row of the table is held to this with no new test.
func TestEveryKEMKeepsTheContract(t *testing.T) {
	for _, s := range KEMs() {
		t.Run(s.Name, func(t *testing.T) {
			key := seededKey(t, s)
			public := key.PublicKey()
			shared, ciphertext, err := public.EncapsulateFrom(random.Seeded(1))
			if back, _ := key.Decapsulate(ciphertext); err != nil || len(shared) != 32 || !bytes.Equal(back, shared) {
				t.Errorf("sent %x and received %x: %v", shared, back, err)
			}
			if len(ciphertext) != s.CiphertextSize || len(public.Bytes()) != s.PublicKeySize || len(key.Bytes()) != s.SecretKeySize {
				t.Error("the sizes are not those stated")
			}
			if found, err := LookupKEM(public.Scheme().Name); err != nil || found.Name != s.Name {
				t.Errorf("its key names the scheme %q: %v", found.Name, err)
			}
			if !s.HoldsSecretKey(key.Bytes()) || !s.HoldsSecretKey(slices.Concat(public.Bytes(), key.Bytes()[:400])) {
				t.Error("its secret key is not recognised, alone or cut short after the public key")
			}
			read, err := ParseKEMKeyFile(t.Context(), public.Bytes(), "")
			if err != nil || read.Secret != nil || !bytes.Equal(read.Public.Bytes(), public.Bytes()) || s.HoldsSecretKey(public.Bytes()) {
				t.Errorf("its public key is not read as one: %v", err)
			}
		})
	}
}

func TestSizeAloneMakesNoKey(t *testing.T) {
	for _, s := range KEMs() {
		noise := make([]byte, s.SecretKeySize)
		random.Seeded(1).Read(noise)
		table := bytes.Repeat([]byte("12345,0.001\n"), s.PublicKeySize)
		for _, data := range [][]byte{nil, noise, make([]byte, s.SecretKeySize), table[:s.SecretKeySize]} {
			if s.HoldsSecretKey(data) {
				t.Errorf("%.12q... passes for a secret key of %s", data, s.Name)
			}
		}
		for _, data := range [][]byte{make([]byte, s.PublicKeySize), table[:s.PublicKeySize]} {
			if key, err := ParseKEMKeyFile(t.Context(), data, ""); key.Public != nil || err == nil {
				t.Errorf("%.12q... passes for a public key of %s", data, s.Name)
			}
		}
		if key, err := ParseKEMKeyFile(t.Context(), make([]byte, s.PublicKeySize), s.Name); key.Public == nil {
			t.Errorf("named as a key of %s, it is refused: %v", s.Name, err)
		}
	}
}

func TestSecretKeyFilesAreReadInEverySpelling(t *testing.T) {
	raw := seededKey(t, KEMs()[1]).Bytes()
	for how, data := range keySpellings(raw) {
		if key, err := ParseKEMKeyFile(t.Context(), data, ""); err != nil || !bytes.Equal(key.Secret.Bytes(), raw) {
			t.Errorf("%s: %v", how, err)
		}
	}
	raw[len(raw)/2] ^= 1
	if _, err := ParseKEMKeyFile(t.Context(), raw, ""); !strings.Contains(fmt.Sprint(err), "not an intact secret key") || !KEMs()[1].HoldsSecretKey(raw) {
		t.Errorf("a damaged key must be refused, and still be kept secret: %v", err)
	}
}

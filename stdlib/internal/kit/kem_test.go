package kit

import (
	"bytes"
	"encoding/base64"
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
	key, err := s.NewKey(t.Context(), bytes.Repeat([]byte{0x35}, s.SeedSize))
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
	return map[string][]byte{"raw": raw, "hex": []byte(hex.EncodeToString(raw) + "\n"), "spaced hex in UTF-16": wide,
		"base64": []byte(base64.StdEncoding.EncodeToString(raw) + "\r\n"), "base64 for URLs": []byte(base64.RawURLEncoding.EncodeToString(raw))}
}

// A new row of the table is held to this with no new test.
func TestEveryKEMKeepsTheContract(t *testing.T) {
	for _, s := range KEMs() {
		t.Run(s.FullName(), func(t *testing.T) {
			key := seededKey(t, s)
			public := key.PublicKey()
			shared, ciphertext, err := public.EncapsulateFrom(random.Seeded(1))
			if back, _ := key.Decapsulate(ciphertext); err != nil || len(shared) != 32 || !bytes.Equal(back, shared) {
				t.Errorf("sent %x and received %x: %v", shared, back, err)
			}
			if len(ciphertext) != s.CiphertextSize || len(public.Bytes()) != s.PublicKeySize || len(key.Bytes()) != s.SecretKeySize {
				t.Error("the sizes are not those stated")
			}
			if found, err := LookupKEM(public.Scheme().FullName()); err != nil || found.FullName() != s.FullName() {
				t.Errorf("its key names the scheme %q: %v", found.Name, err)
			}
			if s.SecretKeySize > s.SeedSize && (!s.HoldsSecretKey(key.Bytes()) || !s.HoldsSecretKey(slices.Concat(public.Bytes(), key.Bytes()))) {
				t.Error("its secret key is not recognised, alone or after the public key")
			}
			read, err := ParseKEMKeyFile(t.Context(), public.Bytes(), slices.DeleteFunc(KEMs(), func(other kem.Scheme) bool { return other.Version != s.Version }))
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
			if key, err := ParseKEMKeyFile(t.Context(), data, KEMs()); key.Public != nil || err == nil {
				t.Errorf("%.12q... passes for a public key of %s", data, s.Name)
			}
		}
		if key, err := ParseKEMKeyFile(t.Context(), make([]byte, s.PublicKeySize), []kem.Scheme{s}); key.Public == nil {
			t.Errorf("named as a key of %s, it is refused: %v", s.Name, err)
		}
	}
}

func TestSecretKeyFilesAreReadInEverySpelling(t *testing.T) {
	var raw []byte
	for _, name := range []string{"HQC-3 5.0", "BIKE-L1", "mceliece348864f"} {
		s, _ := LookupKEM(name)
		raw = seededKey(t, s).Bytes()
		for how, data := range keySpellings(raw) {
			if key, err := ParseKEMKeyFile(t.Context(), data, KEMs()); err != nil || !bytes.Equal(key.Secret.Bytes(), raw) {
				t.Errorf("%s, %s: %v", name, how, err)
			}
		}
	}
	raw[len(raw)/2] ^= 1
	if _, err := ParseKEMKeyFile(t.Context(), raw, KEMs()); !strings.Contains(fmt.Sprint(err), "not an intact secret key") || !KEMs()[1].HoldsSecretKey(raw) {
		t.Errorf("a damaged key must be refused, and still be kept secret: %v", err)
	}
}

func FuzzKeyFiles(f *testing.F) {
	s, _ := LookupKEM("BIKE-L1")
	key, _ := s.NewKey(f.Context(), make([]byte, s.SeedSize))
	for _, raw := range [][]byte{key.Bytes(), key.PublicKey().Bytes(), make([]byte, 32)} {
		for _, data := range keySpellings(raw) {
			f.Add(data)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		key, err := ParseKEMKeyFile(t.Context(), data, KEMs())
		if key.Public != nil && (err != nil || key.Secret == nil && !bytes.Equal(key.Public.Bytes(), unspelt(data))) {
			t.Errorf("it gave a key that the file does not hold: %v", err)
		}
	})
}

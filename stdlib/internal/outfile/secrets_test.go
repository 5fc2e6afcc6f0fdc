package outfile

import (
	"encoding/base64"
	"encoding/hex"
	"encoding/pem"
	"fmt"
	"testing"

	"gfrepl/algebra/random"
	"gfrepl/stdlib/internal/kit"
)

func spellings(raw []byte) map[string][]byte {
	text := base64.StdEncoding.EncodeToString(raw)
	wide := []byte{0xff, 0xfe}
	for _, char := range []byte(text) {
		wide = append(wide, char, 0)
	}
	return map[string][]byte{
		"raw": raw, "hex": []byte("sk = " + hex.EncodeToString(raw)), "numbers": fmt.Append(nil, raw),
		"base64": []byte(text), "base64 in UTF-16": wide, "base64 in JSON": fmt.Appendf(nil, `{"secret": %q, "n": 1}`, text),
		"base64 for URLs": []byte("key" + base64.RawURLEncoding.EncodeToString(raw)), "base64 in lines": pem.EncodeToMemory(&pem.Block{Type: "KEY", Bytes: raw}),
	}
}

func TestSecretKeysAreKnownInEverySpelling(t *testing.T) {
	for _, name := range []string{"mceliece348864f", "BIKE-L1", "BIKE-L5", "HQC-1 5.0", "HQC-3 5.0", "HQC-5 5.0"} {
		s, _ := kit.LookupKEM(name)
		seed := make([]byte, s.SeedSize)
		random.Seeded(1).Read(seed)
		key, _ := s.NewKey(t.Context(), seed)
		for how, data := range spellings(key.Bytes()) {
			if !holdsSecretKey(data) || !mayStartSecretKey(data[:keyStartBytes]) && !spellsSecretKey(data[:keyStartBytes]) {
				t.Errorf("a secret key of %s is missed as %s", name, how)
			}
		}
		for how, data := range spellings(key.PublicKey().Bytes()) {
			if holdsSecretKey(data) {
				t.Errorf("a public key of %s passes for a secret one as %s", name, how)
			}
		}
	}
}

package seal_test

import (
	"bytes"
	"crypto/rand"
	"os"
	"testing"

	"golang.org/x/crypto/chacha20poly1305"

	"gfrepl/mceliece/bike"
	"gfrepl/mceliece/classic"
	"gfrepl/mceliece/hqc"
	"gfrepl/mceliece/internal/kemtest"
	"gfrepl/mceliece/kem"
	"gfrepl/mceliece/seal"
)

// testdata/v2.sealed holds fixtureText, sealed for the HQC-1 5.1 key whose seed is 32 zeros.
func fixtureWithLabel() (kem.SecretKey, []byte) {
	return kemtest.Need(hqc.NewDecapsulationKey(hqc.Sets()[0], make([]byte, hqc.SeedSize))), kemtest.Need(os.ReadFile("testdata/v2.sealed"))
}

func TestVersion2OpensAndHasTheDocumentedLayout(t *testing.T) {
	key, sealed := fixtureWithLabel()
	if m, err := seal.OpenWith(key, sealed); err != nil || string(m.Data) != fixtureText || !m.IsText {
		t.Fatalf("got %+v, %v", m, err)
	}
	const start = "gfseal\x02\x09HQC-1 5.1\x01"
	header, body := sealed[:len(start)+4433], sealed[len(start)+4433:]
	aead := kemtest.Need(chacha20poly1305.New(kemtest.Need(key.Decapsulate(header[len(start):]))))
	if text, err := aead.Open(nil, make([]byte, 12), body, header); !bytes.HasPrefix(sealed, []byte(start)) || err != nil || string(text) != fixtureText {
		t.Errorf("read by its layout, it has the header %q and the text %q: %v", sealed[:len(start)], text, err)
	}
	for at := range sealed {
		if at > 40 && at < len(header)-20 && at%97 != 0 {
			continue
		}
		changed := bytes.Clone(sealed)
		changed[at] ^= 1 << (at % 8)
		if kemtest.Failure(seal.OpenWith(key, changed)) == nil || kemtest.Failure(seal.OpenWith(key, sealed[:at])) == nil {
			t.Errorf("it opens with a change or a cut at byte %d", at)
		}
	}
}

func TestAMessageNamesItsScheme(t *testing.T) {
	key, sealed := fixtureWithLabel()
	oldKey, oldSealed := fixture(t)
	kemtest.ExpectRefusals(t, map[string]error{
		`"HQC-1 5.1", but this key is HQC-1 5.0`:                   kemtest.Failure(seal.OpenWith(kemtest.FixedKey(hqc.Sets()[3].Scheme()), sealed)),
		`"HQC-1 5.1", but this key is BIKE-L1 5.1`:                 kemtest.Failure(seal.OpenWith(kemtest.FixedKey(bike.Sets()[0].Scheme()), sealed)),
		`"HQC-1 5.1", but this key is mceliece348864f`:             kemtest.Failure(seal.OpenWith(oldKey, sealed)),
		"3488 of round-4 Classic McEliece, but this key is HQC-1 ": kemtest.Failure(seal.OpenWith(key, oldSealed)),
		"has 12 bytes, and even an empty one has 4467":             kemtest.Failure(seal.OpenWith(key, sealed[:12])),
	})
}

// A raw public key does not show whether its set has the suffix f.
func TestTwinsOpenEachOthersMessages(t *testing.T) {
	key := keyOf(t, "mceliece6688128pcf", 0)
	twin := kemtest.Need(classic.NewEncapsulationKey(classic.ConfirmingSets()[0], key.EncapsulationKey().Bytes()))
	if m, err := seal.Open(key, kemtest.Need(seal.Seal(twin, seal.Message{Data: []byte("noon")}, rand.Reader))); string(m.Data) != "noon" {
		t.Errorf("got %+v, %v", m, err)
	}
}

func FuzzOpenVersion2(f *testing.F) {
	key, sealed := fixtureWithLabel()
	f.Add(sealed)
	f.Add(sealed[:20])
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := seal.OpenWith(key, data); (err == nil) != bytes.Equal(data, sealed) {
			t.Errorf("%x gave %v", data, err)
		}
	})
}

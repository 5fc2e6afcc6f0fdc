package bike

import (
	"bytes"
	"crypto"
	"fmt"
	"slices"
	"testing"

	"gfrepl/mceliece/internal/kemtest"
	"gfrepl/mceliece/kem"
)

var _ crypto.Decapsulator = (*DecapsulationKey)(nil)

// Any decoder that succeeds gives the known answers. These traces of count 0 pin this one: each step has the
// residual's weight, the threshold and the flips. They agree with those of awslabs/bike-kem.
var traces = map[string][][3]int{
	"BIKE-L1": {{4804, 47, 21}, {4281, 37, 0}, {4281, 37, 43}, {3306, 36, 72}, {0, 36, 0}},
	"BIKE-L3": {{9943, 67, 32}, {8809, 53, 0}, {8809, 53, 26}, {8057, 57, 136}, {497, 52, 5}},
	"BIKE-L5": {{17010, 86, 46}, {15184, 70, 0}, {15184, 70, 52}, {13278, 71, 168}, {0, 69, 0}},
}

func trace(dk *DecapsulationKey, ciphertext []byte) (steps [][3]int) {
	p := dk.public.params
	d := dk.newDecoder(p.ring().Unpack(ciphertext[:p.elementSize()]))
	d.observe = func(weight, threshold int, flips pair) {
		steps = append(steps, [3]int{weight, threshold, flips[0].Weight() + flips[1].Weight()})
	}
	d.decode()
	return steps
}

func TestKnownAnswers(t *testing.T) {
	for _, set := range kemtest.ReadSets[kemtest.Set](t, "testdata/kat.json", len(Sets())) {
		p := kemtest.Need(Lookup(set.Name))
		t.Run(set.Name, func(t *testing.T) {
			set.Check(t, p.Scheme(), kemtest.NewDRBG, func(v kemtest.Answer, key kem.SecretKey, ciphertext []byte) {
				short := key.(*DecapsulationKey).ShortBytes()
				kemtest.Expect(t, "the short key's hash", kemtest.Digest(short), v.ShortSecret)
				dk := kemtest.Need(ParseDecapsulationKey(p, short))
				kemtest.Expect(t, "the short key's shared key", kemtest.Need(dk.Decapsulate(ciphertext)), v.SS)
				if steps := trace(dk, ciphertext); v == set.Vectors[0] && (len(steps) != 7 || !slices.Equal(steps[:5], traces[set.Name])) {
					t.Errorf("the decoder's steps are %v", steps)
				}
			})
		})
	}
}

func fixedKey() *DecapsulationKey { return kemtest.FixedKey(Sets()[0].Scheme()).(*DecapsulationKey) }

func TestMalformedInputIsAnError(t *testing.T) {
	p, dk := Sets()[0], fixedKey()
	_, ciphertext := dk.EncapsulationKey().Encapsulate()
	ciphertext[1540] |= 0x08
	kemtest.ExpectRefusals(t, map[string]error{
		"public key of BIKE-L1 has 12323 bits": kemtest.Failure(NewEncapsulationKey(p, ciphertext[:1541])),
		"first part of BIKE-L1 has 12323 bits": kemtest.Failure(dk.Decapsulate(ciphertext)),
		"has 1573 bytes, not 0":                kemtest.Failure(dk.Decapsulate(nil)),
		"has 64 bytes, not 32":                 kemtest.Failure(NewDecapsulationKey(p, make([]byte, 32))),
		"must have weight 71":                  kemtest.Failure(ParseDecapsulationKey(p, make([]byte, 3114))),
		"no BIKE parameter set":                kemtest.Failure(ParseDecapsulationKey(Parameters{}, make([]byte, 32))),
	})
	for _, encoding := range [][]byte{dk.Bytes(), dk.ShortBytes()} {
		for at := 0; at < len(encoding)-secretSize; at += 77 {
			altered := bytes.Clone(encoding)
			if altered[at] ^= 0x80; kemtest.Failure(ParseDecapsulationKey(p, altered)) == nil {
				t.Errorf("a key of %d bytes was read with byte %d altered", len(encoding), at)
			}
		}
	}
	if got := fmt.Sprintf("%x; %#v", dk, *dk); got != "BIKE-L1 secret key; BIKE-L1 secret key" {
		t.Errorf("it prints as %.80s", got)
	}
}

func TestASecretKeyIsKnownWhereverItStarts(t *testing.T) {
	p, dk := Sets()[0], fixedKey()
	for before := 0; before < 3300; before += 7 {
		for _, encoding := range [][]byte{dk.Bytes(), dk.ShortBytes()} {
			if !p.holdsSecretKey(append(bytes.Repeat([]byte{byte(before)}, before), encoding...)) {
				t.Fatalf("a key of %d bytes is missed after %d others", len(encoding), before)
			}
		}
	}
	if p.holdsSecretKey(bytes.Repeat(dk.ShortBytes()[:p.elementSize()], 5)) {
		t.Error("the rows of a sparse matrix pass for a key")
	}
}

func FuzzReaders(f *testing.F) { kemtest.FuzzReaders(f, Sets()[0].Scheme(), fixedKey().ShortBytes()) }

func BenchmarkSpeed(b *testing.B) {
	for _, p := range Sets() {
		kemtest.Speed(b, p.Scheme())
	}
}

func BenchmarkTimingLeak(b *testing.B) { kemtest.TimingLeak(b, fixedKey(), 16<<10) }

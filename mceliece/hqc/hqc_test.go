package hqc

import (
	"bytes"
	"crypto"
	"fmt"
	"io"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gfrepl/mceliece/internal/kemtest"
	"gfrepl/mceliece/internal/scheme"
	"gfrepl/mceliece/kem"
)

var _ crypto.Decapsulator = (*DecapsulationKey)(nil)

func TestKnownAnswers(t *testing.T) {
	for version, source := range map[Version]func([]byte) io.Reader{
		Version51: kemtest.NewDRBG,
		Version50: func(seed []byte) io.Reader { return scheme.Stream(seed, []byte{0}) },
	} {
		for _, set := range kemtest.ReadSets[kemtest.Set](t, fmt.Sprintf("testdata/kat-%s.json", version), 3) {
			p := kemtest.Need(Lookup(set.Name, version))
			t.Run(p.String(), func(t *testing.T) {
				set.Check(t, p.Scheme(), source, func(v kemtest.Answer, key kem.SecretKey, ciphertext []byte) {
					if ciphertext[p.elementSize()-1] ^= 0x80; version == Version51 {
						kemtest.Expect(t, "the key for bad padding", kemtest.Need(key.Decapsulate(ciphertext)), v.RejectedPadding)
					}
				})
			})
		}
	}
}

// The known answers have almost no wrong bytes, so they say little of this decoder.
func TestOuterDecoderUpToItsFullRadius(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, p := range Sets() {
		c := p.outerCode()
		for trial := range 1200 {
			message := scheme.Next(scheme.Stream(fmt.Append(nil, trial)), p.k)
			word, positions, wrong := c.encode(message), random.Perm(p.symbols()), p.delta
			switch trial % 4 {
			case 0:
				wrong = trial / 4 % (p.delta + 1)
			case 1: // a burst, at every place in turn
				for i := range positions {
					positions[i] = (trial/4 + i) % p.symbols()
				}
			}
			for _, i := range positions[:wrong] {
				word[i] ^= byte(1 + random.IntN(1+trial%255))
			}
			if got := c.decode(word); !bytes.Equal(got, message) {
				t.Fatalf("%s: errors at %v give %x, want %x", p, positions[:wrong], got, message)
			}
		}
	}
}

func TestInnerDecoderAgainstBruteForce(t *testing.T) {
	for _, p := range Sets() {
		word := p.ring().Unpack(scheme.Next(scheme.Stream([]byte(p.String())), p.codewordSize()))
		clear(word[:4*p.copies]) // the extremes: a block of zeros, and one of ones
		p.addInner(word, []byte{0, 128})
		for block, got := range p.decodeInner(word) {
			want, least := byte(0), p.n
			for i := range 256 {
				symbol, distance := bits.RotateLeft8(byte(i), -1), 0 // ties go to the least low seven bits
				low, high := p.encodeInner(symbol)
				for copy := range slices.Chunk(word[2*p.copies*block:][:2*p.copies], 2) {
					distance += bits.OnesCount64(copy[0]^low) + bits.OnesCount64(copy[1]^high)
				}
				if distance < least {
					want, least = symbol, distance
				}
			}
			if got != want {
				t.Errorf("%s: block %d gives %d, want %d", p, block, got, want)
			}
		}
	}
}

func TestMalformedInputIsAnError(t *testing.T) {
	p := Sets()[3]
	dk := kemtest.Need(GenerateKey(p))
	public, secret := dk.EncapsulationKey().Bytes(), dk.Bytes()
	public[len(public)-1] |= 0x20
	secret[100] ^= 1
	_, _, runsDry := dk.EncapsulationKey().EncapsulateFrom(strings.NewReader("sixteen bytes, and a few"))
	kemtest.ExpectRefusals(t, map[string]error{
		"a bit set beyond them":    kemtest.Failure(NewEncapsulationKey(p, public)),
		"has 2241 bytes, not 2240": kemtest.Failure(NewEncapsulationKey(p, public[1:])),
		"has 4433 bytes, not 0":    kemtest.Failure(dk.Decapsulate(nil)),
		"not an intact secret key": kemtest.Failure(ParseDecapsulationKey(p, secret)),
		"no HQC parameter set":     kemtest.Failure(GenerateKey(Parameters{})),
		`of version "5.2"`:         kemtest.Failure(Lookup("HQC-1", "5.2")),
		"random bytes failed":      runsDry,
	})
	if got := fmt.Sprintf("%x; %#v", dk, *dk); got != "HQC-1 5.0 secret key; HQC-1 5.0 secret key" {
		t.Errorf("it prints as %.80s", got)
	}
}

func FuzzReaders51(f *testing.F) { kemtest.FuzzReaders(f, Sets()[0].Scheme()) }
func FuzzReaders50(f *testing.F) { kemtest.FuzzReaders(f, Sets()[3].Scheme()) }

func BenchmarkSpeed(b *testing.B) {
	for _, p := range Sets() {
		kemtest.Speed(b, p.Scheme())
	}
}

func BenchmarkTimingLeak(b *testing.B) {
	kemtest.TimingLeak(b, kemtest.FixedKey(Sets()[0].Scheme()), 2<<10)
}

func TestCodeEncodesAsTheMechanismDoes(t *testing.T) {
	for _, p := range Sets() {
		message, want := scheme.Next(scheme.Stream(), p.k), p.ring().Zero()
		p.addInner(want, p.outerCode().encode(message))
		C := kemtest.Need(p.Code(t.Context()))
		got := kemtest.Need(C.Encode(t.Context(), C.Field().View(p.ring().Unpack(message), 8*p.k), nil))
		if !got.Equal(C.Field().View(want, 8*p.codewordSize())) {
			t.Errorf("%s: the codewords differ", p)
		}
	}
}

package classic

import (
	"bytes"
	"encoding/binary"
	"slices"
	"testing"
)

// plainKey returns a key of mceliece348864, whose support is the first n points of
// its field ordering as that was drawn.
func plainKey(t *testing.T) (Parameters, *DecapsulationKey) {
	p := Sets()[0]
	dk, err := NewDecapsulationKey(t.Context(), p, make([]byte, SeedSize))
	if err != nil {
		t.Fatal(err)
	}
	return p, dk
}

// The Goppa code on all q points has the same left square, so its public matrix gives a
// ciphertext for any t of them. The locator then has t roots, and their syndromes match.
func TestARootOutsideTheSupportIsRejected(t *testing.T) {
	p, dk := plainKey(t)
	drawn := expand(p, dk.encoding[:SeedSize])
	pi, _ := fieldOrdering(p, drawn.ordering)
	g, _ := minimalPolynomial(p, drawn.element)
	whole := &EncapsulationKey{params: p}
	whole.params.n = p.q()
	whole.encoding, _ = systematize(t.Context(), whole.params, &g, pi)

	for _, last := range []int{p.n - 1, p.n, p.n + 100, p.q() - 1} {
		e := newBitString(p.q())
		for i := range p.t - 1 {
			*e.word(i * 50 / 64) |= 1 << (i * 50 % 64)
		}
		*e.word(last / 64) |= 1 << (last % 64)
		ciphertext := whole.syndrome(e)
		want := shake(SharedKeySize, domainRejection, drawn.rejection, ciphertext)
		if last < p.n {
			want = shake(SharedKeySize, domainSession, e.appendBits(nil, 0, p.n), ciphertext)
		}
		if got, err := dk.Decapsulate(ciphertext); err != nil || !bytes.Equal(got, want) {
			t.Errorf("an error at position %d of %d gives the wrong shared key (%v)", last, p.n, err)
		}
	}
}

// One seed in 500 draws two equal numbers for its ordering. Its attempt must fail, although
// in an "f" set the rest of it would almost surely succeed.
func TestARepeatInTheFieldOrderingFailsTheAttempt(t *testing.T) {
	p, seed := Sets()[1], make([]byte, SeedSize)
	for repeats := false; !repeats; {
		binary.LittleEndian.PutUint32(seed, binary.LittleEndian.Uint32(seed)+1)
		seen := map[[4]byte]bool{}
		for number := range slices.Chunk(expand(p, seed).ordering, 4) {
			seen[[4]byte(number)] = true
		}
		repeats = len(seen) < p.q()
	}
	if dk, next := attempt(t.Context(), p, seed); dk != nil || !bytes.Equal(next, expand(p, seed).nextSeed) {
		t.Errorf("the seed %x gave %v, and then the seed %x", seed, dk, next)
	}
}

func TestASecretKeyIsKnownByItsSeedAndPolynomial(t *testing.T) {
	p, dk := plainKey(t)
	for part, at := range map[string]int{"seed": 0, "pivots": 33, "g": 40} {
		altered := dk.Bytes()
		if altered[at] ^= 1; p.holdsSecretKey(altered) {
			t.Errorf("bytes with another %s pass for a key", part)
		}
	}
	start := dk.Bytes()[:SeedSize+pivotsSize+2*p.t]
	if !p.holdsSecretKey(start) || p.holdsSecretKey(start[:len(start)-1]) || (Parameters{}).holdsSecretKey(start) {
		t.Error("a key must be known as soon as g is complete, and no sooner")
	}
}

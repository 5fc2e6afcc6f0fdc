package classic

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// times is field multiplication by shifting and adding.
func times(f gf, a, b uint16) (product uint16) {
	modulus := map[gf]uint16{12: 0x1009, 13: 0x201b}[f]
	for ; b != 0; b >>= 1 {
		product ^= a * (b & 1)
		a = min(a<<1, a<<1^modulus)
	}
	return product
}

func TestFFTAndItsTransposeMatchTheirDefinitions(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, f := range []gf{12, 13} {
		q, transform := 1<<f, newFFT(f)
		var poly, wantSums batch
		for j := range q / leafSize {
			addLane(&poly, j, uint16(rng.IntN(q)))
		}
		values, weights := make([]batch, q/width), make([]batch, q/width)
		transform.evaluate(values, poly)
		for i := 0; i < q; i += 1 + rng.IntN(20) {
			weight, power, want := uint16(rng.IntN(q)), uint16(1), uint16(0)
			addLane(&weights[i/width], i%width, weight)
			for j := range q / leafSize {
				want ^= times(f, lane(&poly, j), power)
				addLane(&wantSums, j, times(f, weight, power))
				power = times(f, power, f.reverse(uint16(i)))
			}
			if got := lane(&values[i/width], i%width); got != want {
				t.Fatalf("m = %d: value %d is %d, want %d", f, i, got, want)
			}
		}
		if transform.powerSums(weights) != wantSums {
			t.Errorf("m = %d: wrong power sums", f)
		}
	}
}

func TestControlBitsAreCanonical(t *testing.T) {
	for layers, pi := range map[string][]int32{
		"01 01 10":                 {2, 0, 3, 1},
		"0000 0000 0101 1011 1111": {5, 2, 7, 0, 3, 6, 1, 4},
		"00101000 00000000 00001111 01011010 11000010 00000110 01011000": {9, 4, 15, 2, 0, 13, 7, 10, 3, 12, 6, 1, 14, 8, 5, 11},
	} {
		control := controlBits(pi)
		for i, want := range strings.ReplaceAll(layers, " ", "") {
			if control[i/8]>>(i%8)&1 != byte(want-'0') {
				t.Errorf("%v: bit %d differs from %s", pi, i, layers)
			}
		}
	}
}

func TestNetworkAppliesItsPermutation(t *testing.T) {
	const w = 9
	rng := rand.New(rand.NewPCG(2, 2))
	for range 20 {
		pi, before := make([]int32, 1<<w), newBitString(1<<w)
		for i, x := range rng.Perm(len(pi)) {
			pi[i], *before.word(i / 64) = int32(x), rng.Uint64()
		}
		net, after := newNetwork(controlBits(pi), w), slices.Clone(before)
		net.permute(after)
		for i, from := range pi {
			if after.mask(i) != before.mask(int(from)) {
				t.Fatalf("position %d does not hold bit %d", i, from)
			}
		}
		if net.unpermute(after); !slices.Equal(after, before) {
			t.Fatal("unpermute does not undo permute")
		}
	}
}

func TestElementOfASubfieldIsRefused(t *testing.T) {
	for _, p := range Sets()[:3] {
		beta := make([]byte, 2*p.t)
		beta[0] = 7
		if _, fullDegree := minimalPolynomial(p, beta); fullDegree {
			t.Errorf("%s: an element of GF(q) has degree t", p)
		}
	}
}

// Slid along the whole code, the errors also meet the position where α = 0.
func TestOnlyWeightTIsAcceptedAtEveryPosition(t *testing.T) {
	p := Sets()[1]
	dk, err := NewDecapsulationKey(t.Context(), p, make([]byte, SeedSize))
	if err != nil {
		t.Fatal(err)
	}
	for start := 0; start < p.n; start += p.t - 1 {
		for _, weight := range []int{0, 1, p.t - 1, p.t, p.t + 1} {
			e := newBitString(p.n)
			for i := range weight {
				at := (start + i) % p.n
				*e.word(at / 64) |= 1 << (at % 64)
			}
			ciphertext := dk.public.syndrome(e)
			want := shake(SharedKeySize, 0, dk.encoding[len(dk.encoding)-p.n/8:], ciphertext)
			if weight == p.t {
				want = shake(SharedKeySize, 1, e.appendBits(nil, 0, p.n), ciphertext)
			}
			if got, err := dk.Decapsulate(ciphertext); err != nil || !bytes.Equal(got, want) {
				t.Fatalf("weight %d from position %d: wrong shared key (%v)", weight, start, err)
			}
		}
	}
}

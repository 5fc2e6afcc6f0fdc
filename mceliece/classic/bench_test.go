package classic_test

import (
	"crypto/rand"
	"math"
	mathrand "math/rand/v2"
	"slices"
	"testing"
	"time"

	"gfrepl/mceliece/classic"
)

// The bytes allocated for a key bound the memory that making it holds at once.
func BenchmarkGenerateKey(b *testing.B) {
	for _, p := range classic.Sets() {
		b.Run(p.String(), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				need(classic.GenerateKey(b.Context(), p))
			}
		})
	}
}

func withEachSize(b *testing.B, run func(dk *classic.DecapsulationKey, ciphertext []byte)) {
	for twins := range slices.Chunk(classic.Sets(), 2) {
		b.Run(twins[1].String(), func(b *testing.B) {
			dk := need(classic.GenerateKey(b.Context(), twins[1]))
			_, ciphertext := dk.EncapsulationKey().Encapsulate()
			for b.Loop() {
				run(dk, ciphertext)
			}
		})
	}
}

func BenchmarkEncapsulate(b *testing.B) {
	withEachSize(b, func(dk *classic.DecapsulationKey, _ []byte) { dk.EncapsulationKey().Encapsulate() })
}

func BenchmarkDecapsulate(b *testing.B) {
	withEachSize(b, func(dk *classic.DecapsulationKey, ciphertext []byte) { need(dk.Decapsulate(ciphertext)) })
}

// BenchmarkTimingLeak times decapsulation of valid ciphertexts against three
// kinds of invalid one, in random order, and reports Welch's t and the gap
// between the means. |t| above about 4.5 is evidence of a difference. The
// control adds a deliberate leak, to show what a run of this length can see.
//
// A small |t| shows only that this run found no gap in mean time for these
// inputs, this key, this compiler and this processor. It does not show that the
// code is constant-time, and says nothing of caches, power or key generation.
func BenchmarkTimingLeak(b *testing.B) {
	_, dk := fixedKey("mceliece348864f")
	decapsulate := func(ciphertext []byte) { need(dk.Decapsulate(ciphertext)) }
	leaky := func(ciphertext []byte) {
		decapsulate(ciphertext)
		if ciphertext[0]|ciphertext[1]|ciphertext[2] == 0 {
			digest(make([]byte, 1024))
		}
	}
	for _, test := range []struct {
		name  string
		spoil func(ciphertext []byte)
		run   func(ciphertext []byte)
	}{
		{"one-bit-flipped", func(c []byte) { c[mathrand.IntN(len(c))] ^= 1 }, decapsulate},
		{"random", func(c []byte) { rand.Read(c) }, decapsulate},
		{"zero", func(c []byte) { clear(c) }, decapsulate},
		{"control", func(c []byte) { clear(c) }, leaky},
	} {
		b.Run(test.name, func(b *testing.B) {
			var pool [2][][]byte // valid, then invalid
			for range 256 {
				_, valid := dk.EncapsulationKey().Encapsulate()
				pool[0], pool[1] = append(pool[0], valid), append(pool[1], slices.Clone(valid))
				test.spoil(pool[1][len(pool[1])-1])
			}
			var times [2][]float64
			input := slices.Clone(pool[0][0])
			for b.Loop() {
				class := mathrand.IntN(2)
				copy(input, pool[class][mathrand.IntN(len(pool[class]))])
				start := time.Now()
				test.run(input)
				times[class] = append(times[class], float64(time.Since(start)))
			}
			gap, t := welch(times)
			b.ReportMetric(gap, "ns-gap")
			b.ReportMetric(t, "t")
		})
	}
}

// welch compares two samples' means, without the slowest tenth of all the
// times, which interrupts and the garbage collector account for.
func welch(samples [2][]float64) (gap, t float64) {
	all := slices.Sorted(slices.Values(slices.Concat(samples[:]...)))
	cutoff := all[len(all)*9/10]
	var means [2]float64
	var variance float64
	for class, sample := range samples {
		sample = slices.DeleteFunc(sample, func(x float64) bool { return x > cutoff })
		n := float64(len(sample))
		for _, x := range sample {
			means[class] += x / n
		}
		for _, x := range sample {
			variance += (x - means[class]) * (x - means[class]) / (n * (n - 1))
		}
	}
	gap = means[1] - means[0]
	return gap, gap / math.Sqrt(variance)
}

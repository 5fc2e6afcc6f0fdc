package kemtest

import (
	"cmp"
	"crypto/rand"
	"math"
	mathrand "math/rand/v2"
	"slices"
	"testing"
	"time"

	"gfrepl/mceliece/internal/scheme"
	"gfrepl/mceliece/kem"
)

// TimingLeak times decapsulation of valid ciphertexts against three
// kinds of invalid one. It runs them in pairs, in random order, so that drift in
// the machine's speed cancels, and reports the mean gap and its t statistic.
// |t| above about 4.5 is evidence of a difference. The control adds a deliberate
// leak, the hashing of so many bytes, to show what a run of this length can see.
//
// A small |t| shows only that this run found no gap in mean time for these
// inputs, this key, this compiler and this processor. It does not show that the
// code is constant-time, and says nothing of caches, power or key generation.
func TimingLeak(b *testing.B, dk kem.SecretKey, leak int) {
	decapsulate := func(ciphertext []byte) { Need(dk.Decapsulate(ciphertext)) }
	leaky := func(ciphertext []byte) {
		decapsulate(ciphertext)
		if ciphertext[0]|ciphertext[1]|ciphertext[2] == 0 {
			Digest(make([]byte, leak))
		}
	}
	for _, test := range []struct {
		name  string
		spoil func(ciphertext []byte)
		run   func(ciphertext []byte)
	}{
		{"one-bit-flipped", func(c []byte) { c[mathrand.IntN(len(c))] ^= 1 }, decapsulate},
		{"random", func(c []byte) { randomise(dk, c) }, decapsulate},
		{"zero", func(c []byte) { clear(c) }, decapsulate},
		{"control", func(c []byte) { clear(c) }, leaky},
	} {
		b.Run(test.name, func(b *testing.B) {
			var pool [2][][]byte // valid, then invalid
			for range 256 {
				_, valid := scheme.Encapsulate(dk.PublicKey())
				pool[0], pool[1] = append(pool[0], valid), append(pool[1], slices.Clone(valid))
				test.spoil(pool[1][len(pool[1])-1])
			}
			gap, t := pairedT(timeGaps(b, pool, test.run))
			b.ReportMetric(gap, "ns-gap")
			b.ReportMetric(t, "t")
		})
	}
}

// timeGaps returns how many more nanoseconds an input from pool[1] took than one from pool[0].
func timeGaps(b *testing.B, pool [2][][]byte, run func([]byte)) (gaps []float64) {
	input := slices.Clone(pool[0][0])
	for b.Loop() {
		var took [2]time.Duration
		for _, class := range mathrand.Perm(2) {
			copy(input, pool[class][mathrand.IntN(len(pool[class]))])
			start := time.Now()
			run(input)
			took[class] = time.Since(start)
		}
		gaps = append(gaps, float64(took[1]-took[0]))
	}
	return gaps
}

// pairedT returns the mean gap and its ratio to its standard error. It leaves
// out the wider half, where other processes, interrupts and the garbage collector show.
func pairedT(gaps []float64) (mean, t float64) {
	slices.SortFunc(gaps, func(x, y float64) int { return cmp.Compare(math.Abs(x), math.Abs(y)) })
	gaps = gaps[:(len(gaps)+1)/2]
	n, squares := float64(len(gaps)), 0.0
	for _, x := range gaps {
		mean += x / n
	}
	for _, x := range gaps {
		squares += (x - mean) * (x - mean)
	}
	return mean, mean / math.Sqrt(squares/(n*(n-1)))
}

// randomise fills a ciphertext with random bytes, until its padding is right.
func randomise(dk kem.SecretKey, ciphertext []byte) {
	for {
		rand.Read(ciphertext)
		if _, err := dk.Decapsulate(ciphertext); err == nil {
			return
		}
	}
}

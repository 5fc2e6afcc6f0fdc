package classic_test

import (
	"slices"
	"testing"

	"gfrepl/mceliece/classic"
	"gfrepl/mceliece/internal/kemtest"
)

// The bytes allocated for a key bound the memory that making it holds at once.
func BenchmarkGenerateKey(b *testing.B) {
	for _, p := range classic.Sets() {
		b.Run(p.String(), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				kemtest.Need(classic.GenerateKey(b.Context(), p))
			}
		})
	}
}

func withEachSize(b *testing.B, run func(dk *classic.DecapsulationKey, ciphertext []byte)) {
	for twins := range slices.Chunk(classic.Sets(), 2) {
		b.Run(twins[1].String(), func(b *testing.B) {
			dk := kemtest.Need(classic.GenerateKey(b.Context(), twins[1]))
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
	withEachSize(b, func(dk *classic.DecapsulationKey, ciphertext []byte) { kemtest.Need(dk.Decapsulate(ciphertext)) })
}

func BenchmarkTimingLeak(b *testing.B) {
	_, dk := fixedKey("mceliece348864f")
	kemtest.TimingLeak(b, dk, 1<<10)
}

//go:build !purego

package register

import (
	"math/rand/v2"
	"testing"

	"gfrepl/algebra/internal/gf2x"
)

func TestEveryKernelMatchesTheTables(t *testing.T) {
	src, data := rand.NewChaCha8([32]byte{}), make([]byte, 4*block)
	src.Read(data)
	for _, kernel := range []struct {
		runs, highFirst bool
		fold            func(*[lane]byte, uint64, []byte, *[2]uint64, *[2]uint64)
	}{
		{gf2x.HasCLMUL(), false, foldLow128}, {gf2x.HasCLMUL(), true, foldHigh128},
		{gf2x.HasWideCLMUL(), false, foldLow256}, {gf2x.HasWideCLMUL(), true, foldHigh256},
	} {
		for width := 1; width <= 64 && kernel.runs; width++ {
			r, state := NewNarrow(src.Uint64()>>(64-width), kernel.highFirst), src.Uint64()
			r.makeKeys()
			for n := lane; n < len(data); n += lane {
				var folded [lane]byte
				kernel.fold(&folded, state, data[1:1+n], &r.keys.byBlock, &r.keys.byLane)
				if r.byBytes(0, folded[:]) != r.byBytes(state, data[1:1+n]) {
					t.Fatalf("width %d, %d bytes, high first %t", width, n, kernel.highFirst)
				}
			}
		}
	}
}

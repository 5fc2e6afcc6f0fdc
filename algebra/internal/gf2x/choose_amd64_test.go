//go:build !purego

package gf2x

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// A processor with the 256-bit kernels would otherwise never run these.
func TestNarrowKernels(t *testing.T) {
	if !hasCLMUL() {
		t.Skip("no carry-less multiply instruction")
	}
	r := rand.New(rand.NewPCG(2, 1))
	for m := 1; m <= blockWords; m++ {
		a, b := words(r, m), words(r, 1+r.IntN(m))
		got := words(r, len(a)+len(b))
		if mulPadded(got, a, b, false); !slices.Equal(got, schoolbook(a, b)) {
			t.Errorf("the product is wrong at %d by %d words", len(a), len(b))
		}
	}
	start, twiddles, offsets := words(r, 48), words(r, 3), (*[lanes]uint64)(words(r, lanes))
	got, want := slices.Clone(start), slices.Clone(start)
	forward128(got, 8, twiddles, offsets)
	if forwardPortable(want, 8, twiddles, offsets); !slices.Equal(got, want) {
		t.Error("forward128 differs from its twin")
	}
	if backward128(got, 8, twiddles, offsets); !slices.Equal(got, start) {
		t.Error("backward128 does not undo forward128")
	}
}

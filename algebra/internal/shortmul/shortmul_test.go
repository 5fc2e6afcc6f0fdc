package shortmul

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTwinsMatchTheMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(n int) []uint16 {
		symbols := make([]uint16, n)
		for i := range symbols {
			symbols[i] = uint16(random.Uint32())
		}
		return symbols
	}
	for n := range 70 {
		images, src, want := (*[16]uint16)(draw(16)), draw(n + 3)[3:], draw(n+2)
		fast, portable := slices.Clone(want), slices.Clone(want)
		for i, x := range src {
			for bit, image := range images {
				want[1+i] ^= x >> bit & 1 * image
			}
		}
		MulAdd(fast[1:], src, images)
		if mulAddPortable(portable[1:], src, images); !slices.Equal(fast, want) || !slices.Equal(portable, want) {
			t.Fatalf("length %d: got %v and %v, want %v", n, fast, portable, want)
		}
	}
}

//go:build !purego

package ring

import (
	"math/rand/v2"
	"slices"
	"testing"

	"golang.org/x/sys/cpu"
)

func TestKernelsMatchTheirTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	same := func(name string, size int, kernel, twin func(out []uint64)) {
		got := randomWords(size+8, random) // with room to show a stray write
		want := slices.Clone(got)
		kernel(got[:size])
		if twin(want[:size]); !slices.Equal(got, want) {
			t.Errorf("%s differs from its twin on %d words", name, size)
		}
	}
	for block := smallestBlock; block <= largestBlock; block += 4 {
		a, b := randomWords(block, random), randomWords(block, random)
		twin := func(out []uint64) { mulBlockPortable(out, a, b) }
		same("mulBlock", 2*block, func(out []uint64) { mulBlock(out, a, b) }, twin)
		if cpu.X86.HasAVX2 && cpu.X86.HasPCLMULQDQ {
			same("mulBlockNarrow", 2*block, func(out []uint64) { mulBlockNarrow(out, a, b) }, twin)
		}
		for _, n := range []int{2 * block, 4 * block} {
			a, b := randomWords(n, random), randomWords(n, random)
			same("addHalves", n, func(out []uint64) { addHalves(out, a, b) }, func(out []uint64) { addHalvesPortable(out, a, b) })
			same("addMiddle", 2*n, func(out []uint64) { addMiddle(out, a) }, func(out []uint64) { addMiddlePortable(out, a) })
		}
	}
	positions := []uint32{0, 31, 32, 255, 256, 1023, 1024, 2047, 2048, 1 << 31, 1<<32 - 1}
	same("mark", 32, func(out []uint64) { mark(out, positions) }, func(out []uint64) { markPortable(out, positions) })
	var list []uint32
	for length := range uint32(30) {
		for position := range length + 2 {
			if among(position, list) != amongPortable(position, list) {
				t.Fatalf("among differs from its twin for %d in %v", position, list)
			}
		}
		list = append(list, length+1)
	}
	from := randomWords(100, random)
	for digit := range uint64(8) {
		same("slide", 40, func(out []uint64) { slide(out, from, 2, digit) }, func(out []uint64) { slidePortable(out, from, 2, digit) })
	}
	got, want := make([]tally, 5), make([]tally, 5)
	for shift := range uint64(64) {
		count(got, from[shift:], shift, int(shift/8+1))
		if countPortable(want, from[shift:], shift, int(shift/8+1)); !slices.Equal(got, want) {
			t.Fatalf("count differs from its twin at shift %d", shift)
		}
	}
	var offsets [64]int32
	for i := range offsets {
		offsets[i] = random.Int32N(640)
	}
	unpacked := make([]byte, 640)
	if unpackBits(unpacked, from[:10]); pick(unpacked, &offsets) != pickPortable(unpacked, &offsets) {
		t.Error("pick differs from its twin")
	}
}

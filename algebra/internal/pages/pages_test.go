package pages

import (
	"slices"
	"testing"
)

func TestArraysAreZeroAndWhole(t *testing.T) {
	for _, allocate := range []func(int) []uint32{Make[uint32], Scratch[uint32]} {
		for _, bytes := range []int{0, 4, leastScratch - 4, leastScratch, hugeBytes, hugeBytes + 4, 3 * hugeBytes} {
			items := allocate(bytes / 4)
			if len(items) != bytes/4 || slices.ContainsFunc(items[:cap(items)], func(x uint32) bool { return x != 0 }) {
				t.Errorf("an array of %d bytes has the wrong length, or is not zero", bytes)
			}
		}
	}
}

func TestGrownKeepsABufferThatIsLongEnough(t *testing.T) {
	var buffer []uint64
	if long, short := Grown(&buffer, 9), Grown(&buffer, 4); len(long) != 9 || len(short) != 4 || &long[0] != &short[0] {
		t.Error("the buffer was replaced")
	}
}

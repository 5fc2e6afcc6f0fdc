package ct

import (
	"math"
	"testing"
)

func maskOf(truth bool) uint64 {
	if truth {
		return math.MaxUint64
	}
	return 0
}

func TestMasksAgreeWithTheOperators(t *testing.T) {
	values := []int{-1 << 30, -65536, -2, -1, 0, 1, 2, 255, 256, 1<<30 - 1}
	for _, a := range values {
		for _, b := range values {
			if Equal(a, b) != maskOf(a == b) || Less(a, b) != maskOf(a < b) {
				t.Errorf("%d and %d: Equal is %x, and Less is %x", a, b, Equal(a, b), Less(a, b))
			}
			if low, high := Swap(Less(b, a), a, b); low != min(a, b) || high != max(a, b) || Select(Less(a, b), a, b) != low {
				t.Errorf("%d and %d were sorted as %d and %d, or the wrong one was selected", a, b, low, high)
			}
		}
	}
	for i := range uint(64) {
		if x := uint64(1) << i; Nonzero(x) != maskOf(true) || Nonzero(-x) != maskOf(true) || Bit(x, i) != maskOf(true) || Bit(^x, i) != 0 {
			t.Errorf("bit %d is missed", i)
		}
	}
}

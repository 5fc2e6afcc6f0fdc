//go:build !purego

package lanes

import "golang.org/x/sys/cpu"

// The kernels take eight items at a time, and these return how many they took.

func (s Scale) roundVectors(rounded []int16, ratios []float64) int {
	if !cpu.X86.HasAVX2 {
		return 0
	}
	roundAVX2(rounded[:len(ratios)], ratios, s.Unit, -s.Largest, s.Largest)
	return len(ratios) &^ 7
}

func pickVectors(picked, from []uint64, order []int32) int {
	if !cpu.X86.HasAVX2 {
		return 0
	}
	pickAVX2(picked, from, order)
	return len(order) &^ 7
}

func dealVectors(vectors []Vector, apart, lane int, numbers []int16, places []int32) int {
	if len(places) > 0 {
		dealUnchecked(&vectors[:(len(places)-1)*apart+1][0][lane], apart, numbers, places)
	}
	return len(places) &^ 7
}

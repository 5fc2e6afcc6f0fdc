//go:build !purego

package survivor

import "golang.org/x/sys/cpu"

// stepVectors does Step for whole vectors of butterflies and one vector of costs, if the processor can.
func stepVectors(next, metrics, blocks, costs []int32, row []uint64) bool {
	if cpu.X86.HasAVX2 {
		half := len(metrics) / 2
		stepAVX2(next[:2*half], metrics[:half], metrics[half:], blocks[:4*half], costs, row[:(half+15)/16])
	}
	return cpu.X86.HasAVX2
}

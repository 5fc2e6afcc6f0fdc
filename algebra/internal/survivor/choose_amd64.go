//go:build !purego

package survivor

import "golang.org/x/sys/cpu"

// stepVectors does Step for whole vectors of butterflies, if the processor can.
func (b *Butterflies) stepVectors(next, metrics, values, costs []int32, row []uint64) bool {
	if cpu.X86.HasAVX2 {
		half := len(metrics) / 2
		stepAVX2(&next[0], &metrics[0], half, &b.runs[0], b.runMasks, values, &costs[0], &row[0])
	}
	return cpu.X86.HasAVX2
}

//go:build !purego

package bytemat

import "golang.org/x/sys/cpu"

func combine(dst *[lanes]byte, weights []byte, rows []stretch, times *products) {
	if cpu.X86.HasAVX2 {
		combineAVX2(dst, weights, rows[:len(weights)], times)
		return
	}
	combinePortable(dst, weights, rows, times)
}

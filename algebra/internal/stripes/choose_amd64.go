//go:build !purego

package stripes

import (
	"golang.org/x/sys/cpu"

	"gfrepl/algebra/internal/simd"
)

func gather(dst *[blockColumns]column, rows []byte, stride int) {
	if cpu.X86.HasAVX2 {
		gatherAVX2(dst, rows, stride)
		return
	}
	gatherPortable(dst, rows, stride)
}

func scatter(rows []byte, stride int, columns []column, offsets *[blockColumns]uint32) {
	if cpu.X86.HasAVX2 {
		scatterAVX2(rows, stride, columns, offsets)
		return
	}
	scatterPortable(rows, stride, columns, offsets)
}

// combine also asks the cache for the start of reads and of writes, a line for each weight.
func combine(dst *[groupColumns]column, src []column, g *group, times *simd.Shuffles, reads, writes []byte) {
	switch {
	case !cpu.X86.HasAVX2:
		combinePortable(dst[:g.width], src, g.weights, times)
	case g.width <= 2:
		combineTwoAVX2(dst, src, g.weights, times, reads, writes)
	default:
		combineAVX2(dst, src, g.weights, times, reads, writes)
	}
}

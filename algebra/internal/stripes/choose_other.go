//go:build !amd64 || purego

package stripes

import "gfrepl/algebra/internal/simd"

func gather(dst *[blockColumns]column, rows []byte, stride int) { gatherPortable(dst, rows, stride) }

func scatter(rows []byte, stride int, columns []column, offsets *[blockColumns]uint32) {
	scatterPortable(rows, stride, columns, offsets)
}

func combine(dst *[groupColumns]column, src []column, g *group, times *simd.Shuffles, _, _ []byte) {
	combinePortable(dst[:g.width], src, g.weights, times)
}

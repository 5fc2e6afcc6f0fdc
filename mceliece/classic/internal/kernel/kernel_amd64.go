//go:build !purego

package kernel

import (
	"math/bits"

	"golang.org/x/sys/cpu"
)

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg kernel

// perVector is the number of 32-bit values in an AVX2 register.
const perVector = 8

func mulAdd(m int, dst, a, b *Batch) {
	switch {
	case !cpu.X86.HasAVX2:
		mulAddPortable(m, dst, a, b)
	case m == 12:
		mulAdd12(dst, a, b)
	default:
		mulAdd13(dst, a, b)
	}
}

func addRotated(dst, src *Batch, mask *Plane, by int) {
	if cpu.X86.HasAVX2 {
		addRotatedAVX2(dst, src, mask, by)
		return
	}
	addRotatedPortable(dst, src, mask, by)
}

func gather(row, matrix []Plane, stride int, masks []uint64) {
	if cpu.X86.HasAVX2 {
		gatherAVX2(row, matrix, stride, masks)
		return
	}
	gatherPortable(row, matrix, stride, masks)
}

func scatter(row, matrix []Plane, stride int, masks []uint64) {
	if cpu.X86.HasAVX2 {
		scatterAVX2(row, matrix, stride, masks)
		return
	}
	scatterPortable(row, matrix, stride, masks)
}

func exchange32(x []int32, flip int) {
	top := 1 << (bits.Len(uint(flip)) - 1)
	switch {
	case !cpu.X86.HasAVX2 || len(x) < perVector:
		exchangePortable(x, flip)
	case flip < perVector:
		exchangeWithin(x, flip, top)
	case flip%perVector == 0:
		exchangeAligned(x, flip, top)
	default:
		exchangeCrossed(x, flip, top)
	}
}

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

func mul(m int, dst, a, b *Batch) {
	switch {
	case !cpu.X86.HasAVX2:
		mulPortable(m, dst, a, b)
	case m == 12:
		mul12(dst, a, b)
	default:
		mul13(dst, a, b)
	}
}

func rotate(dst, src *Batch, mask *Plane, by int) {
	if cpu.X86.HasAVX2 {
		rotateAVX2(dst, src, mask, by)
		return
	}
	rotatePortable(dst, src, mask, by)
}

func sumLanes(dst, src *Batch) uint64 {
	if cpu.X86.HasAVX2 {
		return sumLanesAVX2(dst, src)
	}
	return sumLanesPortable(dst, src)
}

func replace(dst, src *Batch, mask uint64) {
	if cpu.X86.HasAVX2 {
		replaceAVX2(dst, src, mask)
		return
	}
	replacePortable(dst, src, mask)
}

func fillRuns(dst, src *Batch, lanes *[8]uint32) {
	if cpu.X86.HasAVX2 {
		fillRunsAVX2(dst, src, lanes)
		return
	}
	fillRunsPortable(dst, src, lanes)
}

func sumRuns(dst, src *Batch, lanes *[8]uint32) {
	if cpu.X86.HasAVX2 {
		sumRunsAVX2(dst, src, lanes)
		return
	}
	sumRunsPortable(dst, src, lanes)
}

func dotRows(parities, matrix, word []byte) {
	var last [32]byte
	done := len(parities) &^ 3
	if !cpu.X86.HasAVX2 || done == 0 || len(word) <= len(last) {
		done = 0
	} else {
		rest := (len(word)-1)%len(last) + 1
		copy(last[len(last)-rest:], word[len(word)-rest:])
		dotRowsAVX2(parities[:done], matrix, word, &last)
	}
	dotRowsPortable(parities[done:], matrix[done*len(word):], word)
}

func swapBits(s, switches []Plane, shift int) {
	if cpu.X86.HasAVX2 {
		swapBitsAVX2(s, switches, shift)
		return
	}
	swapBitsPortable(s, switches, shift)
}

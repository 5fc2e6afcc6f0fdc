//go:build !purego

package modp

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

// Vectorised reports whether the kernels use vector instructions.
func Vectorised() bool { return cpu.X86.HasAVX2 }

// mulAddVectors does MulAdd on whole vectors, and returns how far it came.
func mulAddVectors[T uint8 | uint16 | uint32](dst, src []T, c factor, p uint32) int {
	n := len(src) &^ (leaf - 1)
	if n == 0 || !Vectorised() {
		return 0
	}
	to, from := (*byte)(unsafe.Pointer(&dst[0])), (*byte)(unsafe.Pointer(&src[0]))
	switch unsafe.Sizeof(src[0]) {
	case 1:
		mulAdd8(to, from, n, c.w, c.scaled, p)
	case 2:
		mulAdd16(to, from, n, c.w, c.scaled, p)
	default:
		mulAdd32(to, from, n, c.w, c.scaled, p)
	}
	return n
}

// packed views each factor as one word, with w in its low half.
func packed(twiddles []factor) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(&twiddles[0])), len(twiddles))
}

func forward(v []uint32, half int, twiddles []factor, p uint32) {
	if Vectorised() {
		forwardAVX2(v, half, packed(twiddles), p)
		return
	}
	forwardPortable(v, half, twiddles, p)
}

func backward(v []uint32, half int, twiddles []factor, p uint32) {
	if Vectorised() {
		backwardAVX2(v, half, packed(twiddles), p)
		return
	}
	backwardPortable(v, half, twiddles, p)
}

func mulLeaves(a, b []uint32, twiddles []factor, p, negatedInverse uint32) {
	if Vectorised() {
		mulLeavesAVX2(a, b, packed(twiddles), p, negatedInverse)
		return
	}
	mulLeavesPortable(a, b, twiddles, p, negatedInverse)
}

func subScale(dst, src []uint32, c factor, p uint32) {
	if Vectorised() {
		subScaleAVX2(dst, src, c.w, c.scaled, p)
		return
	}
	subScalePortable(dst, src, c, p)
}

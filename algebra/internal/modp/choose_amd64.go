//go:build !purego

package modp

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

// Vectorised reports whether the kernels use vector instructions.
func Vectorised() bool { return cpu.X86.HasAVX2 }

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

func mulLeaves(dst, a, b []uint32, twiddles []factor, m modulus, add bool) {
	switch {
	case !Vectorised():
		mulLeavesPortable(dst, a, b, twiddles, m, add)
	case add:
		addMulLeavesAVX2(dst, a, b, packed(twiddles), m.p, m.negatedInverse)
	default:
		mulLeavesAVX2(dst, a, b, packed(twiddles), m.p, m.negatedInverse)
	}
}

func sumRows(dst, rows []uint32, stride int, weights []uint32, m modulus) {
	if Vectorised() {
		sumRowsAVX2(dst, rows[:(len(weights)-1)*stride+len(dst)], stride, weights, m.p, m.negatedInverse)
		return
	}
	sumRowsPortable(dst, rows, stride, weights, m)
}

func sumDigits(dst, rows, weights []uint32, n, terms int, bits uint) {
	if Vectorised() {
		sumDigitsAVX2(dst, rows, weights, n, terms, uint32(bits), 1<<bits-1)
		return
	}
	sumDigitsPortable(dst, rows, weights, n, terms, bits)
}

// convertVectors converts whole vectors to or from 32 bits, and returns how far it came.
func convertVectors[To, From Residue](dst []To, src []From) int {
	n := len(src) &^ (leaf - 1)
	if n == 0 || !Vectorised() {
		return 0
	}
	to, from := (*byte)(unsafe.Pointer(&dst[:n][0])), (*byte)(unsafe.Pointer(&src[0]))
	switch {
	case unsafe.Sizeof(src[0]) == 1:
		widen8(to, from, n)
	case unsafe.Sizeof(src[0]) == 2:
		widen16(to, from, n)
	case unsafe.Sizeof(dst[0]) == 1:
		narrow8(to, from, n)
	case unsafe.Sizeof(dst[0]) == 2:
		narrow16(to, from, n)
	case unsafe.Sizeof(dst[0]) == unsafe.Sizeof(src[0]):
		return copy(dst, unsafe.Slice((*To)(unsafe.Pointer(from)), len(src)))
	default:
		return 0
	}
	return n
}

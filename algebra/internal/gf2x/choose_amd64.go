//go:build !purego

package gf2x

import (
	"sync"

	"golang.org/x/sys/cpu"
)

// clmulTransformFrom is the length in words from which the transform beats
// Karatsuba's method.
const clmulTransformFrom = 2600

func hasCLMUL() bool { return cpu.X86.HasPCLMULQDQ && cpu.X86.HasAVX2 }

// hasWideCLMUL reports VPCLMULQDQ on 256 bits, which package cpu reports only
// together with AVX-512.
var hasWideCLMUL = sync.OnceValue(func() bool {
	const vpclmulqdq = 1 << 10
	return hasCLMUL() && extendedFeatures()&vpclmulqdq != 0
})

func thresholds() (karatsubaAbove, transformFrom int) {
	if hasCLMUL() {
		return blockWords, clmulTransformFrom
	}
	return portableKaratsubaAbove, portableTransformFrom
}

func mul64(a, b uint64) (hi, lo uint64) {
	if cpu.X86.HasPCLMULQDQ {
		return mul64CLMUL(a, b)
	}
	return mul64Portable(a, b)
}

func addMulWord(dst, a []uint64, word uint64) {
	if hasCLMUL() {
		addMulWordCLMUL(dst, a, word)
		return
	}
	addMulWordPortable(dst, a, word)
}

func mulBlock(dst, a, b []uint64) {
	if hasCLMUL() {
		mulPadded(dst, a, b, hasWideCLMUL())
		return
	}
	mulByRows(dst, a, b)
}

// mulPadded lays out the operands as the convolutions want them: in digits of
// two words, with a zero digit on each side of a.
func mulPadded(dst, a, b []uint64, wide bool) {
	var padded struct {
		a [blockWords + 4]uint64
		b [blockWords]uint64
	}
	var product [2*blockWords + 4]uint64
	copy(padded.a[2:], a)
	copy(padded.b[:], b)
	if m, n := (len(a)+1)/2, (len(b)+1)/2; wide {
		convolve256(&product[0], &padded.a[2], &padded.b[0], m, n)
	} else {
		convolve128(&product[0], &padded.a[2], &padded.b[0], m, n)
	}
	copy(dst, product[:])
}

func square(dst, a []uint64) {
	if hasCLMUL() {
		squareCLMUL(dst, a)
		return
	}
	squarePortable(dst, a)
}

func addShifted(dst, a []uint64, shift uint) {
	done := 0
	if len(dst) >= lanes && cpu.X86.HasAVX2 {
		done = len(dst) &^ (lanes - 1)
		addShiftedAVX2(dst[:done], a, shift)
	}
	addShiftedPortable(dst[done:], a[done:], shift)
}

func forward(v []uint64, half int, twiddles []uint64, offsets *[lanes]uint64) {
	switch {
	case hasWideCLMUL():
		forward256(v, half, twiddles, offsets)
	case hasCLMUL():
		forward128(v, half, twiddles, offsets)
	default:
		forwardPortable(v, half, twiddles, offsets)
	}
}

func backward(v []uint64, half int, twiddles []uint64, offsets *[lanes]uint64) {
	switch {
	case hasWideCLMUL():
		backward256(v, half, twiddles, offsets)
	case hasCLMUL():
		backward128(v, half, twiddles, offsets)
	default:
		backwardPortable(v, half, twiddles, offsets)
	}
}

func pointwise(dst, src []uint64) {
	if hasCLMUL() {
		pointwiseCLMUL(dst, src)
		return
	}
	pointwisePortable(dst, src)
}

//go:build !amd64 || purego

package modp

// Vectorised reports whether the kernels use vector instructions.
func Vectorised() bool { return false }

func mulAddVectors[T uint8 | uint16 | uint32](_, _ []T, _ factor, _ uint32) int { return 0 }

func forward(v []uint32, half int, twiddles []factor, p uint32) {
	forwardPortable(v, half, twiddles, p)
}

func backward(v []uint32, half int, twiddles []factor, p uint32) {
	backwardPortable(v, half, twiddles, p)
}

func mulLeaves(a, b []uint32, twiddles []factor, p, negatedInverse uint32) {
	mulLeavesPortable(a, b, twiddles, p, negatedInverse)
}

func subScale(dst, src []uint32, c factor, p uint32) { subScalePortable(dst, src, c, p) }

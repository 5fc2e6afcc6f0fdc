//go:build !amd64 || purego

package modp

// Vectorised reports whether the kernels use vector instructions.
func Vectorised() bool { return false }

func forward(v []uint32, half int, twiddles []factor, p uint32) {
	forwardPortable(v, half, twiddles, p)
}

func backward(v []uint32, half int, twiddles []factor, p uint32) {
	backwardPortable(v, half, twiddles, p)
}

func mulLeaves(dst, a, b []uint32, twiddles []factor, m modulus, add bool) {
	mulLeavesPortable(dst, a, b, twiddles, m, add)
}

func sumRows(dst, rows []uint32, stride int, weights []uint32, m modulus) {
	sumRowsPortable(dst, rows, stride, weights, m)
}

func sumDigits(dst, rows, weights []uint32, n, terms int, bits uint) {
	sumDigitsPortable(dst, rows, weights, n, terms, bits)
}

func convertVectors[To, From Residue](_ []To, _ []From) int { return 0 }

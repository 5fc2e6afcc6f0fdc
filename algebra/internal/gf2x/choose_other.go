//go:build !amd64 || purego

package gf2x

func thresholds() (karatsubaAbove, transformFrom int) {
	return portableKaratsubaAbove, portableTransformFrom
}

func mul64(a, b uint64) (hi, lo uint64)       { return mul64Portable(a, b) }
func addMulWord(dst, a []uint64, word uint64) { addMulWordPortable(dst, a, word) }
func mulBlock(dst, a, b []uint64)             { mulByRows(dst, a, b) }
func square(dst, a []uint64)                  { squarePortable(dst, a) }
func addShifted(dst, a []uint64, shift uint)  { addShiftedPortable(dst, a, shift) }
func pointwise(dst, src []uint64)             { pointwisePortable(dst, src) }

func forward(v []uint64, half int, twiddles []uint64, offsets *[lanes]uint64) {
	forwardPortable(v, half, twiddles, offsets)
}

func backward(v []uint64, half int, twiddles []uint64, offsets *[lanes]uint64) {
	backwardPortable(v, half, twiddles, offsets)
}

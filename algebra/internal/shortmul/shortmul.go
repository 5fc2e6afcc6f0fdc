// Package shortmul applies a GF(2)-linear map, such as multiplication by an
// element of GF(2^16), to rows of 16-bit symbols. It has an AVX2 version, chosen
// at run time, and a portable twin that the purego build tag selects.
package shortmul

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg shortmul

import "math/bits"

// MulAdd adds to dst the image of each symbol of src under the map that takes
// bit i to images[i]. The slices are the same or do not overlap.
func MulAdd(dst, src []uint16, images *[16]uint16) { mulAdd(dst[:len(src)], src, images) }

// span fills sums with the sums of the subsets of images.
func span(sums, images []uint16) {
	for i := 1; i < len(sums); i++ {
		sums[i] = sums[i&(i-1)] ^ images[bits.TrailingZeros(uint(i))]
	}
}

func mulAddPortable(dst, src []uint16, images *[16]uint16) {
	var low, high [256]uint16
	span(low[:], images[:8])
	span(high[:], images[8:])
	for i, x := range src {
		dst[i] ^= low[byte(x)] ^ high[x>>8]
	}
}

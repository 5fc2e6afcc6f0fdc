package gf2x

import "math/bits"

// The kernels' contracts are stated on their portable versions.

// The thresholds, in words, without a carry-less multiply instruction.
const (
	portableKaratsubaAbove = 3
	portableTransformFrom  = 256
)

func mul64Portable(a, b uint64) (hi, lo uint64) {
	return bits.Reverse64(mulLow(bits.Reverse64(a), bits.Reverse64(b))) >> 1, mulLow(a, b)
}

// mulLow returns the low word of a carry-less product. It multiplies integers
// that keep one bit in four, so that carries fall into the gaps.
func mulLow(a, b uint64) uint64 {
	const m0, m1, m2, m3 = 0x1111111111111111, 0x2222222222222222, 0x4444444444444444, 0x8888888888888888
	a0, a1, a2, a3 := a&m0, a&m1, a&m2, a&m3
	b0, b1, b2, b3 := b&m0, b&m1, b&m2, b&m3
	return (a0*b0^a1*b3^a2*b2^a3*b1)&m0 | (a0*b1^a1*b0^a2*b3^a3*b2)&m1 |
		(a0*b2^a1*b1^a2*b0^a3*b3)&m2 | (a0*b3^a1*b2^a2*b1^a3*b0)&m3
}

// addMulWordPortable adds a·word to dst, which is one word longer than a.
func addMulWordPortable(dst, a []uint64, word uint64) {
	for i, x := range a {
		hi, lo := mul64Portable(x, word)
		dst[i] ^= lo
		dst[i+1] ^= hi
	}
}

// squarePortable sets dst, which is twice as long as a, to a².
func squarePortable(dst, a []uint64) {
	for i, x := range a {
		dst[2*i], dst[2*i+1] = spread(uint32(x)), spread(uint32(x>>32))
	}
}

// spread moves bit i to bit 2i.
func spread(half uint32) uint64 {
	x := uint64(half)
	x = (x | x<<16) & 0x0000ffff0000ffff
	x = (x | x<<8) & 0x00ff00ff00ff00ff
	x = (x | x<<4) & 0x0f0f0f0f0f0f0f0f
	x = (x | x<<2) & 0x3333333333333333
	return (x | x<<1) & 0x5555555555555555
}

// addShiftedPortable adds to dst the low words of a div x^shift, where a is one
// word longer than dst and shift is below 64.
func addShiftedPortable(dst, a []uint64, shift uint) {
	for i := range dst {
		dst[i] ^= a[i]>>(shift&63) | a[i+1]<<1<<(^shift&63)
	}
}

// fieldProduct multiplies in GF(2^64) = GF(2)[x]/(x^64 + x^4 + x^3 + x + 1).
func fieldProduct(a, b uint64) uint64 {
	hi, lo := mul64(a, b)
	hi ^= hi>>61 ^ hi>>60
	hi ^= hi << 1
	return lo ^ hi ^ hi<<3
}

// forwardPortable runs a layer of butterflies in GF(2^64). v is one block for
// each twiddle, and a block is two halves of half words, a multiple of lanes.
// Word i of a half uses the twiddle plus offsets[i mod lanes].
func forwardPortable(v []uint64, half int, twiddles []uint64, offsets *[lanes]uint64) {
	for block, twiddle := range twiddles {
		low, high := v[2*block*half:][:half], v[(2*block+1)*half:][:half]
		for i := range low {
			low[i] ^= fieldProduct(high[i], twiddle^offsets[i%lanes])
			high[i] ^= low[i]
		}
	}
}

// backwardPortable undoes forwardPortable.
func backwardPortable(v []uint64, half int, twiddles []uint64, offsets *[lanes]uint64) {
	for block, twiddle := range twiddles {
		low, high := v[2*block*half:][:half], v[(2*block+1)*half:][:half]
		for i := range low {
			high[i] ^= low[i]
			low[i] ^= fieldProduct(high[i], twiddle^offsets[i%lanes])
		}
	}
}

// pointwisePortable multiplies dst by src in GF(2^64). Their length is a
// multiple of lanes.
func pointwisePortable(dst, src []uint64) {
	for i, x := range src {
		dst[i] = fieldProduct(dst[i], x)
	}
}

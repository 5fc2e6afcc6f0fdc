package bitmat

import "gfrepl/algebra/internal/simd"

const (
	lowBits = 0x0101010101010101
	// gatherer moves the low bit of byte i to bit 56 + i, and no two of its partial products meet.
	gatherer = 0x0102040810204080
	diagonal = 0x8040201008040201
)

// SliceBytes writes bit i of each byte of words to row i of planes, which has a column for each byte.
func SliceBytes(planes Block, words []uint64) {
	for i := range planes.Rows {
		row, shift := planes.row(i), uint(i)&7
		for j := range row {
			x := (*[8]uint64)(words[8*j:])
			bits := func(k int) uint64 { return x[k] >> shift & lowBits * gatherer >> 56 << (8 * k) }
			row[j] = bits(0) | bits(1) | bits(2) | bits(3) | bits(4) | bits(5) | bits(6) | bits(7)
		}
	}
}

// AddSlicedBytes adds to words the bytes that SliceBytes would turn into planes.
func AddSlicedBytes(words []uint64, planes Block) {
	for i := range planes.Rows {
		shift := uint(7-i) & 7
		for j, bits := range planes.row(i) {
			x := (*[8]uint64)(words[8*j:])
			for k := range x {
				x[k] ^= (bits&0xff*lowBits&diagonal + 0x7f*lowBits) & (0x80 * lowBits) >> shift
				bits >>= 8
			}
		}
	}
}

// Slice is SliceBytes for symbols of any size, each of which is so many limbs.
func Slice[T uint16 | uint32 | uint64](planes Block, symbols []T, limbs int) {
	var square [64]simd.Strip
	for s := range ceilDiv(planes.Width, simd.StripWords) {
		for l := range limbs {
			for w := range min(simd.StripWords, planes.Width-s*simd.StripWords) {
				from := symbols[(s*stripBits+64*w)*limbs+l:]
				for i := range square {
					square[i][w&7] = uint64(from[i*limbs])
				}
			}
			simd.Transpose(&square)
			planes.part(64*l, 0, 64, planes.Width).storeStrip(square[:], s)
		}
	}
}

// AddSliced adds to symbols those that Slice would turn into planes.
func AddSliced[T uint16 | uint32 | uint64](symbols []T, planes Block, limbs int) {
	var square [64]simd.Strip
	for s := range ceilDiv(planes.Width, simd.StripWords) {
		for l := range limbs {
			planes.loadTransposed(&square, 64*l, s)
			for w := range min(simd.StripWords, planes.Width-s*simd.StripWords) {
				to := symbols[(s*stripBits+64*w)*limbs+l:]
				for i := range square {
					to[i*limbs] ^= T(square[i][w&7])
				}
			}
		}
	}
}

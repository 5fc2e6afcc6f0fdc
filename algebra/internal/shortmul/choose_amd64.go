//go:build !purego

package shortmul

import "golang.org/x/sys/cpu"

// Shortest is the length from which MulAdd repays building its tables.
const Shortest = 96

const lanes = 16

func mulAdd(dst, src []uint16, images *[16]uint16) {
	if !cpu.X86.HasAVX2 {
		mulAddPortable(dst, src, images)
		return
	}
	// For each nibble, the low and then the high bytes of its 16 images.
	var tables [4][32]byte
	var sums [4][16]uint16
	for nibble := range sums {
		span(sums[nibble][:], images[4*nibble:])
		for i, sum := range sums[nibble] {
			tables[nibble][i], tables[nibble][16+i] = byte(sum), byte(sum>>8)
		}
	}
	mulAddAVX2(dst, src, &tables)
	for i := len(src) / lanes * lanes; i < len(src); i++ {
		x := src[i]
		dst[i] ^= sums[0][x&15] ^ sums[1][x>>4&15] ^ sums[2][x>>8&15] ^ sums[3][x>>12]
	}
}

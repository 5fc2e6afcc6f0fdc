// Package gf2x is arithmetic on polynomials over GF(2), packed 64 coefficients
// to a word with the constant term in the lowest bit of the first word.
package gf2x

import "math/bits"

// Mul64 returns the carry-less product of a and b.
func Mul64(a, b uint64) (hi, lo uint64) {
	lo = mulLow(a, b)
	hi = bits.Reverse64(mulLow(bits.Reverse64(a), bits.Reverse64(b))) >> 1
	return hi, lo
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

// Mul sets dst to a·b. It needs len(dst) == len(a)+len(b), and dst must not
// overlap a or b.
func Mul(dst, a, b []uint64) {
	clear(dst)
	for i, x := range a {
		for j, y := range b {
			hi, lo := Mul64(x, y)
			dst[i+j] ^= lo
			dst[i+j+1] ^= hi
		}
	}
}

// Square sets dst to a². It needs len(dst) == 2·len(a), and dst must not overlap a.
func Square(dst, a []uint64) {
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

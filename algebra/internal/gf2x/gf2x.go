// Package gf2x multiplies binary polynomials packed 64 coefficients to a word.
package gf2x

import "math/bits"

// Mul64 returns the carry-less product of a and b.
func Mul64(a, b uint64) (hi, lo uint64) {
	for ; b != 0; b &= b - 1 {
		shift := bits.TrailingZeros64(b)
		hi, lo = hi^a>>(64-shift), lo^a<<shift
	}
	return hi, lo
}

// Mul sets dst, of length len(a)+len(b), to the product of a and b.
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

// Square sets dst, of length 2·len(a), to the square of a.
func Square(dst, a []uint64) { Mul(dst, a, a) }

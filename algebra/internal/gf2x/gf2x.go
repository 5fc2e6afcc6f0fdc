// Package gf2x is arithmetic on polynomials over GF(2), packed 64 coefficients
// to a word with the constant term in the lowest bit of the first word.
//
// The inner loops use the processor's carry-less multiplication if it has one,
// and have portable twins that the purego build tag selects.
package gf2x

//go:generate go run ./gen -out clmul_amd64.s -stubs clmul_amd64.go -pkg gf2x

import (
	"math/bits"
	"slices"

	"gfrepl/algebra/internal/simd"
)

// blockWords is the longest operand of the kernel mulBlock.
const blockWords = 40

// Mul64 returns the carry-less product of a and b.
func Mul64(a, b uint64) (hi, lo uint64) { return mul64(a, b) }

// Square sets dst to a². It needs len(dst) == 2·len(a), and dst must not overlap a.
func Square(dst, a []uint64) { square(dst[:2*len(a)], a) }

// Mul sets dst to a·b. It needs len(dst) == len(a)+len(b), and dst must not
// overlap a or b.
func Mul(dst, a, b []uint64) {
	var space []uint64
	mulWith(dst, a, b, &space)
}

// mulWith is Mul with working space that it grows as needed, for the next call.
func mulWith(dst, a, b []uint64, space *[]uint64) {
	if len(a) < len(b) {
		a, b = b, a
	}
	dst = dst[:len(a)+len(b)]
	karatsubaAbove, transformFrom := thresholds()
	if len(b) >= transformFrom {
		mulByTransform(dst, a, b)
		return
	}
	if len(a) > karatsubaAbove && len(b) > rowWords {
		// Each level takes twice its length at most, and the lengths halve.
		need := 8*len(b) + 4*blockWords
		*space = slices.Grow((*space)[:0], need)[:need]
	}
	karatsuba(dst, a, b, *space, karatsubaAbove)
}

// rowWords is the longest operand that is best taken a word at a time.
const rowWords = 2

// karatsuba sets dst to a·b, for len(a) >= len(b).
func karatsuba(dst, a, b, space []uint64, base int) {
	half := (len(a) + 1) / 2
	switch {
	case len(b) <= rowWords:
		mulByRows(dst, a, b)
	case len(a) <= base:
		mulBlock(dst, a, b)
	case len(b) <= half:
		mulUnbalanced(dst, a, b, space, base)
	default:
		sumA, sumB, middle, rest := space[:half], space[half:2*half], space[2*half:4*half], space[4*half:]
		copy(sumA, a)
		copy(sumB, b)
		simd.Xor(sumA, a[half:])
		simd.Xor(sumB, b[half:])
		karatsuba(middle, sumA, sumB, rest, base)
		karatsuba(dst[:2*half], a[:half], b[:half], rest, base)
		karatsuba(dst[2*half:], a[half:], b[half:], rest, base)
		simd.Xor(middle, dst[:2*half])
		simd.Xor(middle, dst[2*half:])
		simd.Xor(dst[half:], middle[:min(2*half, len(dst)-half)])
	}
}

// mulUnbalanced cuts a into pieces about as long as b.
func mulUnbalanced(dst, a, b, space []uint64, base int) {
	clear(dst)
	step := max(len(b), base)
	for at := 0; at < len(a); at += step {
		long, short := a[at:min(at+step, len(a))], b
		if len(long) < len(short) {
			long, short = short, long
		}
		n := len(long) + len(short)
		karatsuba(space[:n], long, short, space[n:], base)
		simd.Xor(dst[at:], space[:n])
	}
}

func mulByRows(dst, a, b []uint64) {
	clear(dst)
	for i, word := range b {
		addMulWord(dst[i:][:len(a)+1], a, word)
	}
}

// trim drops high zero words.
func trim(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// degree returns -1 for 0.
func degree(a []uint64) int {
	if a = trim(a); len(a) == 0 {
		return -1
	}
	return 64*(len(a)-1) + bits.Len64(a[len(a)-1]) - 1
}

// wordAt returns the 64 coefficients from x^at up.
func wordAt(a []uint64, at int) (word uint64) {
	i, shift := at/64, uint(at%64)
	if i < len(a) {
		word = a[i] >> shift
	}
	if i+1 < len(a) {
		word |= a[i+1] << (64 - shift)
	}
	return word
}

// addQuotient adds a div x^n, or as much of it as fits, to dst.
func addQuotient(dst, a []uint64, n int) {
	if a = a[min(n/64, len(a)):]; len(a) == 0 {
		return
	}
	whole := min(len(dst), len(a)-1)
	addShifted(dst[:whole], a[:whole+1], uint(n%64))
	if whole < len(dst) {
		dst[whole] ^= a[whole] >> (n % 64)
	}
}

// quotient returns a div x^n.
func quotient(a []uint64, n int) []uint64 {
	dst := make([]uint64, max(len(a)-n/64, 0))
	addQuotient(dst, a, n)
	return trim(dst)
}

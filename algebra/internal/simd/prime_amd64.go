//go:build !purego

package simd

import (
	"unsafe"

	"golang.org/x/sys/cpu"

	"gfrepl/algebra/internal/montgomery"
)

const (
	// Below floatPrimes, a quotient found in floating point is off by 5/8 at most.
	floatPrimes = 1 << 50
	// byteTerms products of bytes add up in 32 bits.
	byteTerms = 1 << 16
	// shortestCarryless is the length from which bitSums repays its fixed cost.
	shortestCarryless = 32
)

// as views s as the type that it has.
func as[U, T any](s []T) []U { return *(*[]U)(unsafe.Pointer(&s)) }

func subMulBytes(dst, src []byte, table *[32]byte, p byte) {
	switch {
	case !cpu.X86.HasAVX2:
		subMulBytesPortable(dst, src, table, p)
	case p < 16:
		subMulNibblesAVX2(dst, src, table, uint64(p))
	default:
		subMulBytesAVX2(dst, src, table, uint64(p))
	}
}

// subMulVectors reports whether it did the work. Up to 32 bits it uses Montgomery's
// product, with R the size of a lane.
func subMulVectors[T uint16 | uint32 | uint64](dst, src []T, c uint64, prime *montgomery.Word) bool {
	p := prime.P
	switch size := bitsOf[T](); {
	case !cpu.X86.HasAVX2:
		return false
	case size == 16:
		c = prime.Mul(c<<16, prime.One)
		subMul16AVX2(as[uint16](dst), as[uint16](src), c, c*prime.Inverse, p)
	case size == 32:
		c = prime.Mul(c<<32, prime.One)
		subMul32AVX2(as[uint32](dst), as[uint32](src), c, c*prime.Inverse, p)
	case p < floatPrimes && cpu.X86.HasFMA:
		subMulFloatsAVX2(as[uint64](dst), as[uint64](src), float64(c), float64(c)/float64(p), float64(p), p)
	case cpu.X86.HasBMI2:
		c = prime.In(c)
		subMul64BMI2(as[uint64](dst), as[uint64](src), c, c*prime.Inverse, p)
	default:
		return false
	}
	return true
}

func subMulRowVectors[T uint16 | uint32 | uint64](dst, weights, src []T, rows, stride, weightStride int, prime *montgomery.Word) bool {
	switch size := bitsOf[T](); {
	case size == 64 || !cpu.X86.HasAVX2:
		return false
	case size == 16:
		subMulRows16AVX2(as[uint16](dst), as[uint16](weights), as[uint16](src), rows, stride, weightStride, prime.Mul(1<<32, prime.One), prime.Inverse, prime.P)
	default:
		subMulRows32AVX2(as[uint32](dst), as[uint32](weights), as[uint32](src), rows, stride, weightStride, prime.One, prime.Inverse, prime.P)
	}
	return true
}

func dotVectors[T uint8 | uint16 | uint32](x, y []T) (done int, sum, tops uint64) {
	switch size := bitsOf[T](); {
	case len(x) < 16 || !cpu.X86.HasAVX2:
		return 0, 0, 0
	case size == 8:
		for at := 0; at < len(x); at += byteTerms {
			sum += dot8AVX2(as[uint8](x[at:min(at+byteTerms, len(x))]), as[uint8](y[at:]))
		}
		return len(x) &^ 15, sum, 0
	case size == 16:
		sum, tops = dot16AVX2(as[uint16](x), as[uint16](y))
	default:
		sum, tops = dot32AVX2(as[uint32](x), as[uint32](y))
	}
	return len(x) &^ 7, sum, tops
}

// carrylessDot adds up, for each bit, the symbols of y where x has that bit.
func carrylessDot[T uint8 | uint16](x, y []T) (sum uint32, done int) {
	size := bitsOf[T]()
	if len(x) < shortestCarryless || !cpu.X86.HasAVX2 {
		return 0, 0
	}
	for low := 0; low < size; low += 8 {
		var sums [8]uint64
		if size == 8 {
			bitSums8AVX2(&sums, as[uint8](x), as[uint8](y), 0)
		} else {
			bitSums16AVX2(&sums, as[uint16](x), as[uint16](y), uint64(8-low))
		}
		for bit, word := range sums {
			word ^= word >> 32
			if word ^= word >> 16; size == 8 {
				word ^= word >> 8
			}
			sum ^= uint32(T(word)) << (low + bit)
		}
	}
	return sum, len(x) &^ (256/size - 1)
}

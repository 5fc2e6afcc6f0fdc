package simd

import (
	"math/bits"
	"unsafe"

	"gfrepl/algebra/internal/montgomery"
)

// NewPrimeShuffles returns the tables for SubMulBytes modulo p.
func NewPrimeShuffles(p byte) [][32]byte {
	tables := make([][32]byte, p)
	for i := range 32 {
		step := uint(i&15<<(i>>4*4)) % uint(p)
		for c := 1; c < len(tables); c++ {
			sum := uint(tables[c-1][i]) + step
			tables[c][i] = byte(min(sum, sum-uint(p)))
		}
	}
	return tables
}

// SubMulBytes subtracts c·src from dst modulo p, given the table of c.
func SubMulBytes(dst, src []byte, table *[32]byte, p byte) {
	subMulBytes(dst[:len(src)], src, table, p)
}

// SubMul subtracts c·src from dst modulo an odd prime that fits T.
func SubMul[T uint16 | uint32 | uint64](dst, src []T, c uint64, prime *montgomery.Word) {
	if dst = dst[:len(src)]; !subMulVectors(dst, src, c, prime) {
		subMulPortable(dst, src, c, prime)
	}
}

// SubMulRows is SubMul on so many rows of dst, stride apart, each with the next of the weights, which are
// weightStride apart. A weight may lie in its own row. Below 64 bits, src is one or more vectors of 32 bytes.
func SubMulRows[T uint16 | uint32 | uint64](dst, weights, src []T, rows, stride, weightStride int, prime *montgomery.Word) {
	if rows == 0 || subMulRowVectors(dst[:(rows-1)*stride+len(src)], weights[:(rows-1)*weightStride+1], src, rows, stride, weightStride, prime) {
		return
	}
	for i := range rows {
		if c := weights[i*weightStride]; c != 0 {
			SubMul(dst[i*stride:], src, uint64(c), prime)
		}
	}
}

// Dot returns the sum of x[i]·y[i], for fewer than 2^32 terms.
func Dot[T uint8 | uint16 | uint32](x, y []T) (hi, lo uint64) {
	y = y[:len(x)]
	done, sum, tops := dotVectors(x, y)
	for i := done; i < len(x); i++ {
		product := uint64(x[i]) * uint64(y[i])
		sum, tops = sum+product, tops+product>>32
	}
	// The low halves of the products add up to less than 2^64.
	_, carry := bits.Add64(tops<<32, sum-tops<<32, 0)
	return tops>>32 + carry, sum
}

// CarrylessDot returns the sum of the carry-less products of the first done
// pairs. It leaves the rest, or without vector instructions all, to a caller's tables.
func CarrylessDot[T uint8 | uint16](x, y []T) (sum uint32, done int) {
	return carrylessDot(x, y[:len(x)])
}

func bitsOf[T uint8 | uint16 | uint32 | uint64]() int { return 8 * int(unsafe.Sizeof(T(0))) }

func subMulBytesPortable(dst, src []byte, table *[32]byte, p byte) {
	for i, x := range src {
		sum := uint(dst[i]) + 2*uint(p) - uint(table[x&15]) - uint(table[16+x>>4])
		sum = min(sum, sum-2*uint(p))
		dst[i] = byte(min(sum, sum-uint(p)))
	}
}

// subMulPortable uses Shoup's product: with c·R/p at hand, the quotient is at most one short.
func subMulPortable[T uint16 | uint32 | uint64](dst, src []T, c uint64, prime *montgomery.Word) {
	w, p := *prime, prime.P
	dst = dst[:len(src)]
	switch {
	case bitsOf[T]() < 64:
		scaled := c << 32 / p
		for i, x := range src {
			term := c*uint64(x) - scaled*uint64(x)>>32*p
			dst[i] = T(w.Sub(uint64(dst[i]), min(term, term-p)))
		}
	case p < 1<<63:
		scaled, _ := bits.Div64(c, 0, p)
		for i, x := range src {
			quotient, _ := bits.Mul64(scaled, uint64(x))
			term := c*uint64(x) - quotient*p
			dst[i] = T(w.Sub(uint64(dst[i]), min(term, term-p)))
		}
	default:
		c = w.In(c)
		for i, x := range src {
			dst[i] = T(w.Sub(uint64(dst[i]), w.Mul(c, uint64(x))))
		}
	}
}

package digits

import (
	"unsafe"

	"gfrepl/algebra/internal/modp"
)

// A lane holds a digit, or a sum of products of digits.
type lane interface{ uint16 | uint32 | uint64 }

const vectorBytes = 32

func sizeOf[T any]() int {
	var zero T
	return int(unsafe.Sizeof(zero))
}

// whole rounds a number of lanes up to whole vectors, which is all that the kernels take.
func whole[T lane](n int) int {
	perVector := vectorBytes / sizeOf[T]()
	return (n + perVector - 1) &^ (perVector - 1)
}

// view returns the storage of words as symbols of another size.
func view[T any](words []uint64) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(words))), len(words)*8/sizeOf[T]())
}

// A divisor is what the kernels need to reduce lanes mod p. Its zero value leaves
// lanes of 16 or 32 bits as they are.
type divisor struct {
	p          uint64
	reciprocal uint64 // 2^16/p, or for wider lanes 2^32/p
	// For 64 bits, 2^32 mod p and its quotient for Shoup's product.
	wrap, wrapScaled uint64
	scalar           modp.Divisor
}

func newDivisor[T lane](p uint64) divisor {
	wrap := 1 << 32 % p
	return divisor{p, 1 << min(8*sizeOf[T](), 32) / p, wrap, wrap << 32 / p, modp.NewDivisor(p)}
}

// A strided is rows of lanes: row i starts at lanes[at + i·step].
type strided[T lane] struct {
	lanes    []T
	at, step int32 // with which the whole fits in registers
}

func rowsOf[T lane](lanes []T, at, step int) strided[T] {
	return strided[T]{lanes, int32(at), int32(step)}
}

func (s strided[T]) row(i, n int) []T { return s.lanes[int(s.at)+i*int(s.step):][:n] }

// combinePortable sets dst to addend plus the sum of weights[i]·(row i), mod p.
// dst may be the addend or a row, or start before a row that it overlaps.
func combinePortable[T lane](dst, addend, weights []T, rows strided[T], d *divisor) {
	for j := 0; j < len(dst); j += 4 {
		s0, s1, s2, s3 := addend[j], addend[j+1], addend[j+2], addend[j+3]
		at := int(rows.at) + j
		for _, w := range weights {
			row := rows.lanes[at : at+4]
			s0, s1, s2, s3, at = s0+w*row[0], s1+w*row[1], s2+w*row[2], s3+w*row[3], at+int(rows.step)
		}
		dst[j], dst[j+1], dst[j+2], dst[j+3] = s0, s1, s2, s3
	}
	reducePortable(dst, d)
}

// combineEachPortable is combinePortable with count rows of weights, one for each lane.
func combineEachPortable[T lane](dst, addend []T, weights, rows strided[T], count int, d *divisor) {
	copy(dst, addend)
	for i := range count {
		w := weights.row(i, len(dst))
		for j, x := range rows.row(i, len(dst)) {
			dst[j] += w[j] * x
		}
	}
	reducePortable(dst, d)
}

func reducePortable[T lane](v []T, d *divisor) {
	if scalar := d.scalar; d.p != 0 {
		for j, x := range v {
			v[j] = T(scalar.Mod(uint64(x)))
		}
	}
}

// dividePortable divides each lane of rest by p, and leaves the remainder there.
func dividePortable[T lane](rest, quotients []T, d *divisor) {
	for j, x := range rest {
		quotient, remainder := d.scalar.DivMod(uint64(x))
		quotients[j], rest[j] = T(quotient), T(remainder)
	}
}

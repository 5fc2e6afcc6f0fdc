// Package kernel holds the inner loops of Classic McEliece, in AVX2 and in
// portable Go. No kernel branches on, or indexes memory by, the data it is
// given: only lengths, degrees, strides and distances steer it.
package kernel

import "unsafe"

// Width is the number of lanes in a Plane.
const Width = 256

// MaxDegree is the degree of the largest field in use, GF(2^13).
const MaxDegree = 13

// A Plane is one bit in each of 256 lanes; lane i is bit i%64 of word i/64.
type Plane [Width / 64]uint64

// A Batch is 256 elements of GF(2^m), bitsliced: plane b holds the coefficient
// of z^b of each. The planes from m up are zero.
type Batch [MaxDegree]Plane

// Aligned returns all but one of the batches of room, moved on to a multiple of 32 bytes. A stack
// promises only 8, and a plane that straddles two cache lines is slow.
func Aligned(room []Batch) []Batch {
	start := unsafe.Pointer(&room[0])
	return unsafe.Slice((*Batch)(unsafe.Add(start, -uintptr(start)%unsafe.Sizeof(Plane{}))), len(room)-1)
}

// Modulus returns the standard's field polynomial of degree m, 12 or 13.
func Modulus(m int) uint16 {
	if m == 12 {
		return 1<<12 | 1<<3 | 1
	}
	return 1<<13 | 1<<4 | 1<<3 | 1<<1 | 1
}

// Mul sets dst to a·b, lane by lane, in GF(2^m). dst may be a or b.
func Mul(m int, dst, a, b *Batch) { mul(m, dst, a, b) }

// MulAdd adds a·b to dst, lane by lane, in GF(2^m). dst is neither a nor b.
func MulAdd(m int, dst, a, b *Batch) { mulAdd(m, dst, a, b) }

// AddRotated adds lane i of src to lane (i+by) mod 256 of dst, for each lane i
// of mask. dst may be src.
func AddRotated(dst, src *Batch, mask *Plane, by int) { addRotated(dst, src, mask, by&(Width-1)) }

// Rotate is AddRotated that first clears dst, which may be src.
func Rotate(dst, src *Batch, mask *Plane, by int) { rotate(dst, src, mask, by&(Width-1)) }

// SumLanes sets every lane of dst to the sum of those of src. It returns all ones unless that is 0.
func SumLanes(dst, src *Batch) (nonzero uint64) { return sumLanes(dst, src) }

// Replace sets dst to src under a mask of all ones, and keeps it under one of zeros.
func Replace(dst, src *Batch, mask uint64) { replace(dst, src, mask) }

// SwapBits exchanges each bit of s whose switch is set with the one so many places up in its word. s is not empty.
func SwapBits(s, switches []Plane, shift int) { swapBits(s, switches[:len(s)], shift) }

// FillRuns sets all 32 lanes of run j of dst to lane lanes[j] of src.
func FillRuns(dst, src *Batch, lanes *[8]uint32) { fillRuns(dst, src, lanes) }

// SumRuns adds the sum of run j of src to lane lanes[j] mod 32 of the same run of dst.
func SumRuns(dst, src *Batch, lanes *[8]uint32) { sumRuns(dst, src, lanes) }

// DotRows sets parities[i] to the inner product over GF(2) of word and row i of a matrix, whose rows are as long.
func DotRows(parities, matrix, word []byte) {
	dotRows(parities, matrix[:len(parities)*len(word)], word)
}

// Gather adds to row each row of a matrix whose mask is all ones rather than
// zero. Row i of the matrix is matrix[i*stride:][:len(row)].
func Gather(row, matrix []Plane, stride int, masks []uint64) {
	if len(masks) > 0 {
		gather(row, matrix[:(len(masks)-1)*stride+len(row)], stride, masks)
	}
}

// Scatter is the transpose of Gather: it adds row to each selected row.
func Scatter(row, matrix []Plane, stride int, masks []uint64) {
	if len(masks) > 0 {
		scatter(row, matrix[:(len(masks)-1)*stride+len(row)], stride, masks)
	}
}

// Exchange is one stage of a sorting network: for each i < i^flip it puts the
// lesser of x[i] and x[i^flip] at i and the greater at i^flip. The length of x
// is a power of two above flip, and its values are not negative.
func Exchange[T int32 | int64](x []T, flip int) {
	if narrow, ok := any(x).([]int32); ok {
		exchange32(narrow, flip)
		return
	}
	exchangePortable(x, flip)
}

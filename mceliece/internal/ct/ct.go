// Package ct compares and selects secrets without a branch or an index that
// depends on them. A mask is all ones for true and all zeros for false.
//
// Package crypto/subtle does the same for byte strings.
package ct

// Nonzero returns the mask of x ≠ 0. Unless x is 0, x or -x has its top bit set.
func Nonzero(x uint64) uint64 { return -((x | -x) >> 63) }

// Equal returns the mask of a = b.
func Equal(a, b int) uint64 { return ^Nonzero(uint64(a ^ b)) }

// Less returns the mask of a < b. It is the sign of a - b, which must not overflow.
func Less(a, b int) uint64 { return uint64(int64(a-b) >> 63) }

// Bit returns the mask of bit i of x.
func Bit(x uint64, i uint) uint64 { return -(x >> i & 1) }

// An Integer is a type that a mask can be cut down to.
type Integer interface {
	~int | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

// Select returns a if the mask is true, and b if not.
func Select[T Integer](mask uint64, a, b T) T { return b ^ (a^b)&T(mask) }

// Swap returns b, a if the mask is true, and a, b if not.
func Swap[T Integer](mask uint64, a, b T) (T, T) {
	difference := (a ^ b) & T(mask)
	return a ^ difference, b ^ difference
}

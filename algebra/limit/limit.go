// Package limit states the sizes beyond which a request is refused, before
// anything is allocated. They keep a computation within 2 GiB of memory.
// A later release may raise a limit, but will not lower one.
package limit

import (
	"fmt"
	"math/big"

	"gfrepl/algebra/report"
)

const (
	// IntegerBits bounds an integer: about 1.26 million decimal digits.
	IntegerBits = 1 << 22
	// FieldBits bounds the size of a field: q is at most 2^FieldBits.
	FieldBits = 1 << 15
	// PrimeBits bounds a number that is tested for primality or factored.
	PrimeBits = 1 << 15
	// Degree bounds the degree of a polynomial.
	Degree = 1 << 25
	// Length bounds the length of a word or a code, and each side of a matrix.
	Length = 1 << 25
	// Bytes bounds the storage of one word, polynomial, matrix or table.
	Bytes = 1 << 28
	// Items bounds how many values a list or an enumeration holds.
	Items = 1 << 22
	// Steps bounds the lines of a working.
	Steps = 1 << 16
)

const megabyte = 1 << 20

// Check refuses a size above most. what names the quantity, as in "the degree".
func Check(what string, size, most int) error {
	if size <= most {
		return nil
	}
	return CheckBig(what, big.NewInt(int64(size)), most)
}

// CheckBig is Check for a size that may not fit an int.
func CheckBig(what string, size *big.Int, most int) error {
	bound := big.NewInt(int64(most))
	if size.Cmp(bound) <= 0 {
		return nil
	}
	return report.Errorf("%s would be %s, and the limit is %s", what, Brief(size), Brief(bound))
}

// CheckBytes refuses count items of bitsEach bits if they take more than Bytes.
// what names the whole, as in "a 9000 x 9000 matrix over GF(7)".
func CheckBytes(what string, count, bitsEach float64) error {
	if size := count * bitsEach / 8; size > Bytes {
		return report.Errorf("%s would take %.4g MB, and the limit is %d MB", what, size/megabyte, Bytes/megabyte)
	}
	return nil
}

// Brief writes n for a message: in full up to 24 digits, and else by its size.
func Brief(n *big.Int) string {
	const fullBits = 79
	bits := n.BitLen()
	switch {
	case bits <= fullBits:
		return n.String()
	case n.Sign() < 0:
		return fmt.Sprintf("about -2^%d", bits-1)
	case int(n.TrailingZeroBits()) == bits-1:
		return fmt.Sprintf("2^%d", bits-1)
	}
	return fmt.Sprintf("about 2^%d", bits-1+int(n.Bit(bits-2)))
}

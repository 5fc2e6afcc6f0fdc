package modp

import (
	"math"
	"math/bits"
)

// A Divisor divides by P without a division instruction, by Barrett's method.
type Divisor struct {
	P          uint64
	reciprocal uint64 // floor((2^64 - 1)/P), so that a quotient is at most one too small
}

// NewDivisor prepares to divide by p > 0.
func NewDivisor(p uint64) Divisor { return Divisor{p, math.MaxUint64 / p} }

// DivMod returns n/P and n mod P.
func (d Divisor) DivMod(n uint64) (quotient, rest uint64) {
	quotient, _ = bits.Mul64(n, d.reciprocal)
	less, borrow := bits.Sub64(n-quotient*d.P, d.P, 0)
	return quotient + 1 - borrow, less + d.P&-borrow
}

// Mod returns n mod P.
func (d Divisor) Mod(n uint64) uint64 {
	quotient, _ := bits.Mul64(n, d.reciprocal)
	rest := n - quotient*d.P
	return min(rest, rest-d.P) // the second wraps round unless rest >= P
}

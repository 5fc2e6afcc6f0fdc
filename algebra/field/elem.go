package field

import (
	"cmp"
	"math/big"
	"slices"
	"unsafe"

	"gfrepl/algebra/internal/montgomery"
)

// Elem is an element of a field, held as its label: the integer whose base-p
// digits are its coefficients. It does not know its field. Elements of one
// field compare with ==, and the zero Elem is 0 in every field.
type Elem struct {
	low  uint64 // the label mod 2^64
	wide string // all the label's 64-bit limbs, the last nonzero; "" below 2^64
}

// Label returns the element with label n, which must be below the field's size.
// Field.FromLabel checks that.
func Label(n uint64) Elem { return Elem{low: n} }

// One returns 1, which has the same label in every field.
func One() Elem { return Elem{low: 1} }

// IsZero reports whether e is 0.
func (e Elem) IsZero() bool { return e.low == 0 && e.wide == "" }

// IsOne reports whether e is 1.
func (e Elem) IsOne() bool { return e.low == 1 && e.wide == "" }

// Uint64 returns the label mod 2^64.
func (e Elem) Uint64() uint64 { return e.low }

// Big returns the label.
func (e Elem) Big() *big.Int {
	if e.wide == "" {
		return new(big.Int).SetUint64(e.low)
	}
	return montgomery.Load(new(big.Int), e.wideLimbs())
}

// Cmp orders elements by label, returning -1, 0 or 1.
func (e Elem) Cmp(other Elem) int {
	if len(e.wide) != len(other.wide) {
		return cmp.Compare(len(e.wide), len(other.wide))
	}
	theirs := other.wideLimbs()
	for i, limb := range slices.Backward(e.wideLimbs()) {
		if limb != theirs[i] {
			return cmp.Compare(limb, theirs[i])
		}
	}
	return cmp.Compare(e.low, other.low)
}

// wideLimbs returns a read-only view of e.wide.
func (e Elem) wideLimbs() []uint64 {
	if e.wide == "" {
		return nil
	}
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.StringData(e.wide))), len(e.wide)/8)
}

// putLimbs writes the label into limbs, which is long enough, and returns it.
func (e Elem) putLimbs(limbs []uint64) []uint64 {
	clear(limbs[copy(limbs, e.wideLimbs()):])
	limbs[0] = e.low
	return limbs
}

// limbs returns the label as n limbs that must not be changed, in a zeroed stack if it has fewer.
func (e Elem) limbs(stack []uint64, n int) []uint64 {
	if len(e.wide) == 8*n {
		return e.wideLimbs()
	}
	return e.putLimbs(limbsIn(stack, n))
}

// copyLimbs returns the element with these limbs, and does not keep them.
func copyLimbs(limbs []uint64) Elem {
	n := len(limbs)
	for n > 1 && limbs[n-1] == 0 {
		n--
	}
	if n == 1 {
		return Elem{low: limbs[0]}
	}
	own := make([]uint64, n)
	copy(own, limbs)
	return ownLimbs(own)
}

// ownLimbs returns the element with these limbs, which must never change again.
func ownLimbs(limbs []uint64) Elem {
	n := len(limbs)
	for n > 1 && limbs[n-1] == 0 {
		n--
	}
	if n == 1 {
		return Elem{low: limbs[0]}
	}
	return Elem{low: limbs[0], wide: unsafe.String((*byte)(unsafe.Pointer(&limbs[0])), 8*n)}
}

// fromBig returns the element with label n >= 0.
func fromBig(n *big.Int) Elem {
	if n.IsUint64() {
		return Elem{low: n.Uint64()}
	}
	return ownLimbs(limbsOf(n))
}

// limbsOf returns those of n >= 0, without high zeros.
func limbsOf(n *big.Int) []uint64 { return montgomery.Store(make([]uint64, (n.BitLen()+63)/64), n) }

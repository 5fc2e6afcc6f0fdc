package montgomery

import (
	"math/big"
	"math/bits"
)

// dividedLimbs is the longest number that is split by dividing, if the base is a word.
const dividedLimbs = 4

// A Radix converts between a number and a fixed count of its digits, each as
// many limbs long as the base. It is safe for concurrent use.
type Radix struct {
	base       []uint64
	sizes      []int    // sizes[i] limbs hold a number of i digits
	reciprocal []uint64 // 2^(64(2n+2))/base^count, for numbers of n limbs
}

// NewRadix prepares for numbers below base^count, with base > 1.
func NewRadix(base *big.Int, count int) *Radix {
	limbs := func(x *big.Int) []uint64 { return Store(make([]uint64, (x.BitLen()+63)/64), x) }
	r, power := &Radix{base: limbs(base), sizes: make([]int, count+1)}, big.NewInt(1)
	for i := range count {
		r.sizes[i+1] = (power.Mul(power, base).BitLen() + 63) / 64
	}
	if n := r.Len(); n > dividedLimbs || len(r.base) > 1 {
		scale := new(big.Int).Lsh(big.NewInt(1), uint(64*(2*n+2)))
		r.reciprocal = Store(make([]uint64, n+4), scale.Quo(scale, power))
	}
	return r
}

// Len returns the number of limbs of base^count.
func (r *Radix) Len() int { return r.sizes[len(r.sizes)-1] }

// Space returns the number of limbs of working space that Split and Join need.
func (r *Radix) Space() int { return 2 * (r.Len() + 5 + len(r.base)) }

// Split writes the digits of x, which has Len limbs at most.
func (r *Radix) Split(digits, x, space []uint64) {
	count, n, k := len(r.sizes)-1, r.Len(), len(r.base)
	if r.reciprocal == nil {
		clear(space[copy(space, x):n])
		for i := range count - 1 {
			var rest uint64
			j := r.sizes[count-i] - 1
			if space[j] < r.base[0] {
				rest, space[j], j = space[j], 0, j-1
			}
			for ; j >= 0; j-- {
				space[j], rest = bits.Div64(rest, space[j], r.base[0])
			}
			digits[i] = rest
		}
		digits[count-1] = space[0]
		return
	}
	// Each product of the fraction (x + 1/2)/base^count with the base yields a digit, from
	// the top. With a limb to spare, the terms that are dropped never add up to the 1/2.
	fraction, next := space[:n+5], space[len(space)/2:]
	clear(fraction)
	fraction[3] = addMul(fraction, r.reciprocal[n+1:], 1<<63)
	for i, limb := range x {
		fraction[i+4] = addMul(fraction, r.reciprocal[n-i:], limb)
	}
	fraction, other := fraction[:n+2], space
	for i := count - 1; i >= 0; i-- {
		fraction = fraction[len(fraction)-r.sizes[i+1]-1:]
		clear(next[:len(fraction)])
		product(next, fraction, r.base)
		copy(digits[i*k:][:k], next[len(fraction):])
		fraction, next, other = next[:len(fraction)], other, next
	}
}

// Join undoes Split. The number fits in x.
func (r *Radix) Join(x, digits, space []uint64) {
	count, k := len(r.sizes)-1, len(r.base)
	sum, next, other := digits[(count-1)*k:][:k], space, space[len(space)/2:]
	for i := count - 2; i >= 0; i-- {
		if k == 1 {
			carry := digits[i]
			for j, limb := range sum {
				carry, next[j] = mulCarry(limb, r.base[0], carry)
			}
			next[len(sum)] = carry
		} else {
			clear(next[copy(next, digits[i*k:][:k]):len(sum)])
			product(next, sum, r.base)
		}
		sum, next, other = next[:r.sizes[count-i]], other, next
	}
	clear(x[copy(x, sum):])
}

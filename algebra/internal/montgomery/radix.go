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

// buffers returns two stretches of working space, from a zeroed stack if they fit.
func (r *Radix) buffers(stack []uint64) (first, second []uint64) {
	size := r.Len() + 5 + len(r.base)
	both := space(stack, 2*size)
	return both[:size], both[size:]
}

// Split writes the digits of x, which has Len limbs at most, to every step-th place of digits.
func (r *Radix) Split(digits []uint64, step int, x []uint64) {
	if r.reciprocal == nil {
		r.divide(digits, step, x)
	} else {
		r.scale(digits, step, x)
	}
}

// SplitRow splits each number of xs, of n limbs, into the places after those of the one before.
func (r *Radix) SplitRow(digits []uint64, step int, xs []uint64, n int) {
	if r.isPair() && n == 2 {
		low, high, base := digits[:len(xs)/2], digits[step:], r.base[0]
		for i := range low {
			high[i], low[i] = bits.Div64(xs[2*i+1], xs[2*i], base)
		}
		return
	}
	for at := 0; len(xs) > 0; at, xs = at+len(r.base), xs[n:] {
		r.Split(digits[at:], step, xs[:n])
	}
}

// JoinRow undoes SplitRow.
func (r *Radix) JoinRow(xs []uint64, n int, digits []uint64, step int) {
	if r.isPair() && n == 2 {
		high, base := digits[step:], r.base[0]
		for i, low := range digits[:len(xs)/2] {
			xs[2*i+1], xs[2*i] = mulCarry(high[i], base, low)
		}
		return
	}
	for at := 0; len(xs) > 0; at, xs = at+len(r.base), xs[n:] {
		r.Join(xs[:n], digits[at:], step)
	}
}

// isPair reports whether a number has two digits of a word each.
func (r *Radix) isPair() bool { return len(r.sizes) == 3 && len(r.base) == 1 }

func (r *Radix) scale(digits []uint64, step int, x []uint64) {
	var stack [4 * stackLimbs]uint64
	count, n, k := len(r.sizes)-1, r.Len(), len(r.base)
	// Each product of the fraction (x + 1/2)/base^count with the base yields a digit, from
	// the top. With a limb to spare, the terms that are dropped never add up to the 1/2.
	other, next := r.buffers(stack[:])
	fraction := other
	fraction[3] = addMul(fraction, r.reciprocal[n+1:], 1<<63)
	for i, limb := range x {
		fraction[i+4] = addMul(fraction, r.reciprocal[n-i:], limb)
	}
	fraction = fraction[:n+2]
	for i := count - 1; i >= 0; i-- {
		fraction = fraction[len(fraction)-r.sizes[i+1]-1:]
		clear(next[:len(fraction)])
		product(next, fraction, r.base)
		copy(digits[i*step*k:][:k], next[len(fraction):])
		fraction, next, other = next[:len(fraction)], other, next
	}
}

// divide is Split for a short number, which it keeps in registers.
func (r *Radix) divide(digits []uint64, step int, x []uint64) {
	var x0, x1, x2, x3 uint64
	switch len(x) {
	case 4:
		x3 = x[3]
		fallthrough
	case 3:
		x2 = x[2]
		fallthrough
	case 2:
		x1 = x[1]
		fallthrough
	case 1:
		x0 = x[0]
	}
	base, at := r.base[0], 0
	for left := len(r.sizes) - 2; left > 0; left, at = left-1, at+step {
		// The quotient has sizes[left] limbs, so the limb above them is below the base.
		rest := x1
		switch r.sizes[left] {
		case 4:
			x3, rest = bits.Div64(0, x3, base)
			x2, rest = bits.Div64(rest, x2, base)
			x1, rest = bits.Div64(rest, x1, base)
		case 3:
			x2, rest = bits.Div64(x3, x2, base)
			x1, rest = bits.Div64(rest, x1, base)
			x3 = 0
		case 2:
			x1, rest = bits.Div64(x2, x1, base)
			x2 = 0
		default:
			x1 = 0
		}
		x0, digits[at] = bits.Div64(rest, x0, base)
	}
	digits[at] = x0
}

// multiply undoes divide.
func (r *Radix) multiply(x, digits []uint64, step int) {
	base, at := r.base[0], (len(r.sizes)-2)*step
	var x0, x1, x2, x3, carry uint64 = digits[at], 0, 0, 0, 0
	for at -= step; at >= 0; at -= step {
		carry, x0 = mulCarry(x0, base, digits[at])
		carry, x1 = mulCarry(x1, base, carry)
		carry, x2 = mulCarry(x2, base, carry)
		x3 = x3*base + carry
	}
	switch len(x) {
	case 4:
		x[3] = x3
		fallthrough
	case 3:
		x[2] = x2
		fallthrough
	case 2:
		x[1] = x1
	}
	x[0] = x0
}

// Join undoes Split. The number fits in x, which has Len limbs at most.
func (r *Radix) Join(x, digits []uint64, step int) {
	if r.reciprocal == nil {
		r.multiply(x, digits, step)
	} else {
		r.horner(x, digits, step)
	}
}

func (r *Radix) horner(x, digits []uint64, step int) {
	var stack [4 * stackLimbs]uint64
	next, other := r.buffers(stack[:])
	count, k := len(r.sizes)-1, len(r.base)
	sum := digits[(count-1)*step*k:][:k]
	for i := count - 2; i >= 0; i-- {
		if k == 1 {
			carry := digits[i*step]
			for j, limb := range sum {
				carry, next[j] = mulCarry(limb, r.base[0], carry)
			}
			next[len(sum)] = carry
		} else {
			clear(next[copy(next, digits[i*step*k:][:k]):len(sum)])
			product(next, sum, r.base)
		}
		sum, next, other = next[:r.sizes[count-i]], other, next
	}
	clear(x[copy(x, sum):])
}

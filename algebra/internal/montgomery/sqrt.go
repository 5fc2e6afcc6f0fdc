package montgomery

import (
	"math"
	"math/big"
	"math/bits"
)

// Sqrt returns the greatest r with r² <= n, for n > 0. It finds a limb at a time, as by hand, so it is quadratic.
func Sqrt(n *big.Int) *big.Int {
	// An even shift puts the top limb from 2^60 to 2^62, so that twice the root fills its own top limb.
	length := (n.BitLen() + 129) / 128
	shift := uint(128*length-2-n.BitLen()) &^ 1
	var stack [3*stackLimbs/2 + 3]uint64
	all := space(stack[:], 3*length)
	rest, twice := all[:2*length], all[2*length:]
	Store(rest[shift/64:], n)
	for i := len(rest) - 1; i > 0; i-- {
		rest[i] = rest[i]<<(shift%64) | rest[i-1]>>(64-shift%64)
	}
	rest[0] <<= shift % 64

	top := length - 1
	root := sqrtOfTwo(rest[2*top+1], rest[2*top])
	twice[top], rest[2*top], rest[2*top+1] = 2*root, rest[2*top]-root*root, 0
	for i := top - 1; i >= 0; i-- {
		// The next limb is the greatest q for which (twice + q)·q fits in the window. The guess is at most 3 above.
		window, divisor, q := rest[2*i:length+i+1], twice[i:], uint64(math.MaxUint64)
		if high := window[len(divisor)]; high < twice[top] {
			q, _ = bits.Div64(high, window[len(divisor)-1], twice[top])
		}
		divisor[0] = q
		excess := &window[len(divisor)]
		*excess -= subMul(window, divisor, q)
		for increase(divisor, q); *excess != 0; decrement(divisor) {
			decrement(divisor)
			*excess += add(window[:len(divisor)], window, divisor)
		}
	}
	down := shift/2 + 1
	for i := range top {
		twice[i] = twice[i]>>down | twice[i+1]<<(64-down)
	}
	twice[top] >>= down
	if twice[top] == 0 {
		twice = twice[:top]
	}
	return loaded(twice)
}

// sqrtOfTwo returns the root of two limbs, of which the high one is from 2^60 to 2^62.
func sqrtOfTwo(hi, lo uint64) uint64 {
	guess := uint64(math.Sqrt(float64(int64(hi))) * (1 << 32))
	quotient, _ := bits.Div64(hi, lo, guess)
	root := guess + uint64(int64(quotient-guess)>>1) // Newton's step ends at the root, or at 1 more
	if squareHi, squareLo := bits.Mul64(root, root); squareHi > hi || squareHi == hi && squareLo > lo {
		return root - 1
	}
	return root
}

// subMul takes x·y from the len(x) limbs of z, and returns the borrow.
func subMul(z, x []uint64, y uint64) (borrow uint64) {
	z = z[:len(x)]
	for i, limb := range x {
		hi, lo := mulCarry(limb, y, borrow)
		z[i], borrow = bits.Sub64(z[i], lo, 0)
		borrow += hi
	}
	return borrow
}

func decrement(z []uint64) {
	for i, borrow := 0, uint64(1); borrow != 0; i++ {
		z[i], borrow = bits.Sub64(z[i], borrow, 0)
	}
}

package montgomery

import (
	"math/big"
	"math/bits"
)

// Inverse sets z to 1/x mod p, both plain, and reports whether there is one.
//
// It is Lehmer's form of Euclid's algorithm. Up to sign, a ≡ s·x and b ≡ t·x
// throughout. The signs alternate, so only the sizes of s and t are kept.
func (m *Modulus) Inverse(z, x []uint64) bool {
	var stack [4 * stackLimbs]uint64
	n := m.n
	all := space(stack[:], 4*n)
	a, b, s, t := all[:n], all[n:2*n], all[2*n:3*n], all[3*n:]
	copy(a, m.p)
	copy(b, x)
	t[0] = 1
	negative, used := true, 1 // the sign of s, and the limbs of t
	for len(a) > 1 || b[0] != 0 {
		q, odd := leadingSteps(a, b)
		if q[0][1] == 0 { // a quotient of half a word or more, as when x is small
			inverse := new(big.Int).ModInverse(Load(new(big.Int), x[:n]), Load(new(big.Int), m.p))
			if inverse != nil {
				Store(z[:n], inverse)
			}
			return inverse != nil
		}
		applyToRemainders(a, b, q, odd)
		used = min(used+1, n)
		applyToCofactors(s[:used], t[:used], q)
		for used > 1 && t[used-1] == 0 {
			used--
		}
		for negative = negative != odd; len(a) > 1 && a[len(a)-1] == 0; {
			a, b = a[:len(a)-1], b[:len(a)-1]
		}
	}
	if a[0] != 1 {
		return false
	}
	if copy(z, s); negative {
		sub(z[:n], m.p, s)
	}
	return true
}

// leadingSteps returns the product, without its signs, of the steps that the
// leading word of a > b decides, and whether they are odd in number.
func leadingSteps(a, b []uint64) (q [2][2]uint64, odd bool) {
	top := len(a) - 1
	x, y := a[top], b[top]
	if top > 0 {
		shift := bits.LeadingZeros64(x)
		x, y = x<<shift|a[top-1]>>(64-shift), y<<shift|b[top-1]>>(64-shift)
	}
	var u0, v0, u1, v1 uint64 = 1, 0, 0, 1
	for y != 0 {
		quotient, rest := x/y, x%y
		u2, v2 := u0+quotient*u1, v0+quotient*v1
		// Jebelean's condition for the lower words to have no bearing.
		if top > 0 && (rest < v2 || y-rest < v1+v2) {
			break
		}
		x, y, u0, v0, u1, v1, odd = y, rest, u1, v1, u2, v2, !odd
	}
	return [2][2]uint64{{u0, v0}, {u1, v1}}, odd
}

// mulCarry returns x·y + carry.
func mulCarry(x, y, carry uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(x, y)
	lo, c := bits.Add64(lo, carry, 0)
	return hi + c, lo
}

func applyToRemainders(a, b []uint64, q [2][2]uint64, odd bool) {
	x, y := a, b[:len(a)]
	if odd {
		x, y, q = y, x, [2][2]uint64{{q[0][1], q[0][0]}, {q[1][1], q[1][0]}}
	}
	var carries [4]uint64
	for i := range x {
		var plusA, minusA, plusB, minusB, borrow uint64
		carries[0], plusA = mulCarry(x[i], q[0][0], carries[0])
		carries[1], minusA = mulCarry(y[i], q[0][1], carries[1])
		carries[2], plusB = mulCarry(y[i], q[1][1], carries[2])
		carries[3], minusB = mulCarry(x[i], q[1][0], carries[3])
		a[i], borrow = bits.Sub64(plusA, minusA, 0)
		carries[1] += borrow
		b[i], borrow = bits.Sub64(plusB, minusB, 0)
		carries[3] += borrow
	}
}

func applyToCofactors(s, t []uint64, q [2][2]uint64) {
	var carries [4]uint64
	for i, x := range s {
		var first, second, carry uint64
		y := t[i]
		carries[0], first = mulCarry(x, q[0][0], carries[0])
		carries[1], second = mulCarry(y, q[0][1], carries[1])
		s[i], carry = bits.Add64(first, second, 0)
		carries[1] += carry
		carries[2], first = mulCarry(x, q[1][0], carries[2])
		carries[3], second = mulCarry(y, q[1][1], carries[3])
		t[i], carry = bits.Add64(first, second, 0)
		carries[3] += carry
	}
}

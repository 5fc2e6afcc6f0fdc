package montgomery

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
)

// A euclid is Lehmer's form of Euclid's algorithm on a₀ and b₀. The signs of
// the cofactors alternate, so only their sizes are kept: a = ±(u·a₀ - s·b₀) and b = ±(t·b₀ - v·a₀).
type euclid struct {
	a, b       []uint64 // of one length
	s, t, u, v []uint64 // a pair is empty if it is not wanted
	used       int      // the limbs of the cofactors
	odd        bool     // the number of steps, and so the sign is minus

	// The low bits of the quotients of the last call of advance. Fibonacci's numbers bound how many.
	quotients [96]uint8
	steps     int
}

// newEuclid lays out numbers of n limbs in zeroed room, with so many pairs of cofactors. The caller fills in a and b.
func newEuclid(room []uint64, n, pairs int) euclid {
	room = space(room, 2*n*(1+pairs))
	e := euclid{a: room[:n], b: room[n : 2*n], used: 1}
	if pairs > 0 {
		e.s, e.t = room[2*n:3*n], room[3*n:4*n]
		e.t[0] = 1
	}
	if pairs > 1 {
		e.u, e.v = room[4*n:5*n], room[5*n:]
		e.u[0] = 1
	}
	return e
}

// advance takes the steps that gain half a word or so. It reports false, and takes none, once b is 0.
func (e *euclid) advance() bool {
	n := len(e.a)
	for n > 1 && e.a[n-1]|e.b[n-1] == 0 {
		n--
	}
	e.a = e.a[:n]
	e.b = e.b[:n]
	q := e.leadingSteps()
	if e.steps == 0 {
		return e.divide()
	}
	applyToRemainders(e.a, e.b, q, e.steps%2 == 1)
	e.odd = e.odd != (e.steps%2 == 1)
	if len(e.s) > 0 {
		e.used = min(e.used+1, len(e.s))
		applyToCofactors(e.s[:e.used], e.t[:e.used], q)
		if len(e.u) > 0 {
			applyToCofactors(e.u[:e.used], e.v[:e.used], q)
		}
		e.trimCofactors()
	}
	return true
}

func (e *euclid) trimCofactors() {
	for top := e.used - 1; top > 0 && e.s[top]|e.t[top] == 0 && (len(e.u) == 0 || e.u[top]|e.v[top] == 0); top-- {
		e.used = top
	}
}

// divide takes one step, whose quotient the leading words do not decide, unless b is 0.
func (e *euclid) divide() bool {
	if !slices.ContainsFunc(e.b, func(limb uint64) bool { return limb != 0 }) {
		return false
	}
	var quotient, x, y big.Int
	quotient.QuoRem(Load(&x, e.a), Load(&y, e.b), &x)
	copy(e.a, e.b)
	Store(e.b, &x)
	for _, pair := range [...][2][]uint64{{e.s, e.t}, {e.u, e.v}} {
		if len(pair[0]) > 0 {
			x.Add(x.Mul(&quotient, Load(&y, pair[1])), Load(&y, pair[0]))
			copy(pair[0], pair[1])
			Store(pair[1], &x)
		}
	}
	e.quotients[0], e.steps, e.odd, e.used = uint8(quotient.Bit(0)|quotient.Bit(1)<<1|quotient.Bit(2)<<2), 1, !e.odd, len(e.s)
	e.trimCofactors()
	return true
}

// leadingSteps returns the product, without its signs, of the steps that the leading words of a and b decide.
func (e *euclid) leadingSteps() [2][2]uint64 {
	top := len(e.a) - 1
	x, y := e.a[top], e.b[top]
	if top > 0 {
		shift := bits.LeadingZeros64(x | y)
		x, y = x<<shift|e.a[top-1]>>(64-shift), y<<shift|e.b[top-1]>>(64-shift)
	}
	var u0, v0, u1, v1 uint64 = 1, 0, 0, 1
	steps := 0
	for ; y != 0; steps++ {
		quotient, rest := x/y, x%y
		u2, v2 := u0+quotient*u1, v0+quotient*v1
		// Jebelean's condition for the lower words to have no bearing. After a quotient of 0, the larger cofactor is u.
		if larger := max(u2, v2); top > 0 && (rest < larger || y-rest < max(u1, v1)+larger) {
			break
		}
		e.quotients[steps] = uint8(quotient)
		x, y, u0, v0, u1, v1 = y, rest, u1, v1, u2, v2
	}
	e.steps = steps
	return [2][2]uint64{{u0, v0}, {u1, v1}}
}

func (e *euclid) isCoprime() bool { return len(e.a) == 1 && e.a[0] == 1 }

// Inverse sets z to 1/x mod p, both plain, and reports whether there is one.
func (m *Modulus) Inverse(z, x []uint64) bool {
	var stack [4 * stackLimbs]uint64
	e := newEuclid(stack[:], m.n, 1)
	copy(e.a, m.p)
	copy(e.b, x)
	for e.advance() {
	}
	if !e.isCoprime() {
		return false
	}
	if copy(z, e.s); !e.odd {
		sub(z[:m.n], m.p, e.s)
	}
	return true
}

// euclidLimbs is the length above which math/big, with its kernels for long rows, is the quicker.
const euclidLimbs = 64

func limbsFor(a, b *big.Int) int { return max(a.BitLen()-1, b.BitLen()-1, 0)/64 + 1 }

// GCD is that of [big.Int], for any a and b. It returns d = s·a + t·b, and sets those of s and t that are not nil. s needs t.
func GCD(s, t, a, b *big.Int) *big.Int {
	var stack [4 * stackLimbs]uint64
	n, pairs := limbsFor(a, b), 0
	if n > euclidLimbs || a.Sign() == 0 {
		return new(big.Int).GCD(s, t, a, b)
	}
	if s != nil {
		pairs = 2
	} else if t != nil {
		pairs = 1
	}
	e := newEuclid(stack[:], n, pairs)
	Store(e.a, a)
	Store(e.b, b)
	for e.advance() {
	}
	if s != nil {
		if Load(s, e.u[:e.used]); e.odd != (a.Sign() < 0) {
			s.Neg(s)
		}
	}
	if t != nil {
		if Load(t, e.s[:e.used]); e.odd == (b.Sign() < 0) {
			t.Neg(t)
		}
	}
	return loaded(e.a)
}

// Jacobi returns the Jacobi symbol (b/a), for an odd a > 0 and b >= 0.
//
// It follows Euclid's algorithm in the low bits. The symbol of a pair is (b/a) if a is odd, and else (a/b).
func Jacobi(ctx context.Context, b, a *big.Int) (int, error) {
	var stack [2 * stackLimbs]uint64
	e := newEuclid(stack[:], limbsFor(a, b), 0)
	flips := uint64(0) // its bit 1 is the sign
	for x, y := Store(e.a, a)[0], Store(e.b, b)[0]; e.advance(); {
		for _, quotient := range e.quotients[:e.steps] {
			z := x - uint64(quotient)*y
			// Of odd x and y there is reciprocity. For y = 2c with c odd, (y/x) becomes (y/z), by (2/x), (2/z) and reciprocity with c.
			change := x ^ z
			flips ^= x&y&((x&y)<<1) ^ y&^(y<<1)&(change^change>>1^change&(y>>1))
			x, y = y, z
		}
		if len(e.a) > stackLimbs && ctx.Err() != nil {
			return 0, ctx.Err()
		}
	}
	if !e.isCoprime() {
		return 0, nil
	}
	return 1 - int(flips&2), nil
}

// mulCarry returns x·y + carry.
func mulCarry(x, y, carry uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(x, y)
	lo, c := bits.Add64(lo, carry, 0)
	hi, _ = bits.Add64(hi, 0, c)
	return hi, lo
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

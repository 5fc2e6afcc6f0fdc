// Package machine is the number theory of package integer for integers below 2^64, with no big.Int.
// Nothing in it takes more than a few milliseconds, so nothing takes a context or records a working.
package machine

import (
	"math/bits"

	"gfrepl/algebra/integer/internal/primes"
)

// MulMod returns a·b mod n, for n > 0.
func MulMod(a, b, n uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	if hi >= n {
		hi %= n
	}
	_, rest := bits.Div64(hi, lo, n)
	return rest
}

// AddMod returns a + b mod n, for a and b below n.
func AddMod(a, b, n uint64) uint64 { return SubMod(a, n-b, n) }

// SubMod returns a - b mod n, for a and b below n.
func SubMod(a, b, n uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	return difference + n&-borrow
}

// PowMod returns a^e mod n, for n > 0.
func PowMod(a, e, n uint64) uint64 {
	twos := bits.TrailingZeros64(n)
	m := newMontgomery(n >> twos)
	odd := m.leave(m.pow(m.enter(a), e))
	if twos == 0 {
		return odd
	}
	wrapped := uint64(1) // the power mod 2^64
	for ; e > 0; e, a = e>>1, a*a {
		wrapped *= 1 + (a-1)&-(e&1)
	}
	return odd + m.n*((wrapped-odd)*m.inverse&(1<<twos-1))
}

// montgomery is arithmetic modulo an odd n, in which a is held as a·2^64 mod n.
type montgomery struct{ n, inverse, one uint64 }

func newMontgomery(n uint64) montgomery { return montgomery{n, primes.Inverse(n), -n % n} }

func (m montgomery) enter(a uint64) uint64 { return MulMod(a, m.one, m.n) }

func (m montgomery) leave(a uint64) uint64 { return m.reduce(0, a) }

// reduce returns (hi·2^64 + lo)/2^64 mod n, for hi < n, by subtracting the multiple of n that ends in lo.
func (m montgomery) reduce(hi, lo uint64) uint64 {
	multiple, _ := bits.Mul64(lo*m.inverse, m.n)
	return SubMod(hi, multiple, m.n)
}

func (m montgomery) mul(a, b uint64) uint64 { return m.reduce(bits.Mul64(a, b)) }

// pow goes from the lowest bit of e, so that the squares and the products overlap in the processor.
func (m montgomery) pow(a, e uint64) uint64 {
	power := m.one
	for ; e > 0; e >>= 1 {
		power, a = m.mul(power, m.one^(m.one^a)&-(e&1)), m.mul(a, a)
	}
	return power
}

// Order returns the least m >= 1 with a^m ≡ 1 mod n, or 0 if a and n > 0 share a factor.
func Order(a, n uint64) uint64 {
	if GCD(a, n) != 1 {
		return 0
	}
	order := Phi(n)
	for _, p := range Factor(order) {
		for range p.Times {
			order /= p.Prime
		}
		for power := PowMod(a, order, n); power != 1; power = PowMod(power, p.Prime, n) {
			order *= p.Prime
		}
	}
	return order
}

// SqrtMod returns a square root of a, which is a square modulo the odd prime p, by Tonelli and Shanks's method.
func SqrtMod(a, p uint64) uint64 {
	m, twos := newMontgomery(p), bits.TrailingZeros64(p-1)
	if a = m.enter(a); a == 0 {
		return 0
	}
	root := m.pow(a, p>>(twos+1))
	root, excess := m.mul(root, a), m.mul(m.mul(root, root), a) // root² = a·excess
	if excess == m.one {
		return m.leave(root)
	}
	nonSquare := uint64(2)
	for Jacobi(nonSquare, p) != -1 {
		nonSquare++
	}
	// unit has order 2^twos, and the order of excess is a lower power of 2.
	for unit := m.pow(m.enter(nonSquare), p>>twos); twos > 1; twos-- {
		power := excess
		for range twos - 2 {
			power = m.mul(power, power)
		}
		square := m.mul(unit, unit)
		if power != m.one {
			root, excess = m.mul(root, unit), m.mul(excess, square)
		}
		unit = square
	}
	return m.leave(root)
}

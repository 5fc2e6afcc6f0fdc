// Package machine is the number theory of package integer for integers below 2^64, with no big.Int.
// Nothing in it takes more than a few milliseconds, so nothing takes a context or records a working.
package machine

import (
	"math/bits"
	"slices"

	"gfrepl/algebra/internal/montgomery"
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
	m := montgomery.NewWord(n >> twos)
	odd := m.Out(m.Pow(m.In(a), e))
	if twos == 0 {
		return odd
	}
	wrapped := uint64(1) // the power mod 2^64
	for ; e > 0; e, a = e>>1, a*a {
		wrapped *= 1 + (a-1)&-(e&1)
	}
	return odd + m.P*((wrapped-odd)*m.Inverse&(1<<twos-1))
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

// PrimitiveRoot returns the least number whose powers are all the units modulo the prime p.
func PrimitiveRoot(p uint64) uint64 {
	if p == 2 {
		return 1
	}
	m, factors := montgomery.NewWord(p), Factor(p-1)
	for g := uint64(2); ; g++ {
		fallsShort := func(q Power) bool { return m.Pow(m.In(g), (p-1)/q.Prime) == m.One }
		if Jacobi(g, p) < 0 && !slices.ContainsFunc(factors[1:], fallsShort) {
			return g
		}
	}
}

// SqrtMod returns a square root of a, which is a square modulo the odd prime p, by Tonelli and Shanks's method.
func SqrtMod(a, p uint64) uint64 {
	m, twos := montgomery.NewWord(p), bits.TrailingZeros64(p-1)
	if a = m.In(a); a == 0 {
		return 0
	}
	root := m.Pow(a, p>>(twos+1))
	root, excess := m.Mul(root, a), m.Mul(m.Mul(root, root), a) // root² = a·excess
	if excess == m.One {
		return m.Out(root)
	}
	nonSquare := uint64(2)
	for Jacobi(nonSquare, p) != -1 {
		nonSquare++
	}
	// unit has order 2^twos, and the order of excess is a lower power of 2.
	for unit := m.Pow(m.In(nonSquare), p>>twos); twos > 1; twos-- {
		power := excess
		for range twos - 2 {
			power = m.Mul(power, power)
		}
		square := m.Mul(unit, unit)
		if power != m.One {
			root, excess = m.Mul(root, unit), m.Mul(excess, square)
		}
		unit = square
	}
	return m.Out(root)
}

package modp

import (
	"math/bits"
	"slices"
)

// MaxLength is the longest cyclic product. The primes allow 2^26, but this
// keeps the working space and the time of one call small.
const MaxLength = 1 << 22

// Convolver multiplies integer polynomials modulo enough fixed primes, and
// combines the results by Garner's method. It keeps tables and working space,
// so it is not safe for concurrent use.
type Convolver struct {
	transforms [6]transform
	// inverses[i][k] is the inverse of the k-th prime modulo the i-th, for k < i.
	inverses [6][]factor
	space    []uint32
}

// NewConvolver returns a Convolver with no tables yet.
func NewConvolver() *Convolver {
	return &Convolver{transforms: [6]transform{
		{p: 119<<rootBits + 1, nonSquare: 3}, {p: 107<<rootBits + 1, nonSquare: 3}, {p: 105<<rootBits + 1, nonSquare: 13},
		{p: 90<<rootBits + 1, nonSquare: 11}, {p: 77<<rootBits + 1, nonSquare: 3}, {p: 71<<rootBits + 1, nonSquare: 3},
	}}
}

// primesFor returns how many primes hold a sum of this many products of numbers below p.
func (c *Convolver) primesFor(terms int, p uint64) (count int) {
	const roundingRoom = 1.001
	for bound := roundingRoom * float64(terms) * float64(p-1) * float64(p-1); bound >= 1; count++ {
		bound /= float64(c.transforms[count].p)
	}
	return count
}

// Length returns the least length of a cyclic product that holds n coefficients.
func Length(n int) int { return max(2*leaf, 1<<bits.Len(uint(n-1))) }

// Cyclic fills dst with the low coefficients of a·b mod x^n - 1 over GF(p). n is
// a Length up to MaxLength, and no slice is empty or longer than n.
func Cyclic[T Residue](c *Convolver, dst, a, b []T, n int, p uint64) {
	combine(c, dst, convolve(c, len(dst), a, b, n, p), n, p)
}

// MulIntegers sets dst to the product of two integers, given by their 32-bit
// digits from the lowest. len(dst) is len(a) + len(b), and at most MaxLength.
func (c *Convolver) MulIntegers(dst, a, b []uint32) {
	n := Length(len(dst))
	convolve(c, len(dst), a, b, n, 1<<32) // always three primes
	first, second := uint64(c.transforms[0].p), uint64(c.transforms[1].p)
	var pending uint64
	for i := range dst {
		high, low := bits.Mul64(first, uint64(c.space[n+i])+second*uint64(c.space[2*n+i]))
		low, carry := bits.Add64(low, pending+uint64(c.space[i]), 0)
		dst[i], pending = uint32(low), (high+carry)<<32|low>>32
	}
}

// convolve leaves the first length coefficients of a·b mod x^n - 1 in c.space,
// as count rows of mixed-radix digits and a row of zeros.
func convolve[T Residue](c *Convolver, length int, a, b []T, n int, p uint64) (count int) {
	count = c.primesFor(min(len(a), len(b)), p)
	c.space = slices.Grow(c.space[:0], (count+1)*n)[:(count+1)*n]
	other, used := c.space[count*n:], (length+leaf-1)/leaf*leaf
	for i := range count {
		t, v := &c.transforms[i], c.space[i*n:][:n]
		t.evaluate(reduced(v, a, p, t.p))
		if len(a) == len(b) && &a[0] == &b[0] {
			t.multiply(v, v)
		} else {
			t.evaluate(reduced(other, b, p, t.p))
			t.multiply(v, other)
		}
		clear(other)
		subScale(v, other[:used], t.scale(n), t.p)
		for k := range i {
			if len(c.inverses[i]) == k {
				c.inverses[i] = append(c.inverses[i], newFactor(power(c.transforms[k].p, t.p-2, t.p), t.p))
			}
			subScale(v, c.space[k*n:][:used], c.inverses[i][k], t.p)
		}
	}
	return count
}

// reduced fills v with the coefficients of a, which are below p, brought below
// 4·prime, and then with zeros.
func reduced[T Residue](v []uint32, a []T, p uint64, prime uint32) []uint32 {
	clear(v[len(a):])
	low := v[:len(a)]
	if p <= 4*uint64(prime) {
		for i, x := range a {
			low[i] = uint32(x)
		}
		return v
	}
	divisor := NewDivisor(uint64(prime))
	for i, x := range a {
		low[i] = uint32(divisor.Mod(uint64(x)))
	}
	return v
}

// combine reduces mod p the numbers whose mixed-radix digits are in c.space.
func combine[T Residue](c *Convolver, dst []T, count, n int, p uint64) {
	divisor := NewDivisor(p)
	first, second := c.space[:len(dst)], c.space[n:][:len(dst)]
	if count <= 2 { // with one prime, the second row is zeros
		radix := uint64(c.transforms[0].p)
		for i := range dst {
			dst[i] = T(divisor.Mod(uint64(first[i]) + radix*uint64(second[i])))
		}
		return
	}
	weights := []uint64{1}
	for k := range count - 1 {
		hi, lo := bits.Mul64(weights[k], uint64(c.transforms[k].p))
		weights = append(weights, bits.Rem64(hi, lo, p))
	}
	for i := range dst {
		var high, low, carry uint64
		for k, weight := range weights {
			hi, lo := bits.Mul64(weight, uint64(c.space[k*n+i]))
			low, carry = bits.Add64(low, lo, 0)
			high += hi + carry
		}
		_, rest := bits.Div64(high, low, p) // the sum is below 2^33·p
		dst[i] = T(rest)
	}
}

package gf2x

import (
	"math/bits"
	"slices"

	"gfrepl/algebra/internal/simd"
)

const (
	// sparseTerms is the most terms of a modulus that are folded one at a time.
	sparseTerms = 16
	// sparseGap is the least distance between its two leading terms.
	sparseGap = 128
)

// Modulus divides by a fixed polynomial. It keeps working space, so it is not
// safe for concurrent use.
type Modulus struct {
	f      []uint64
	degree int

	// A sparse modulus keeps its lower exponents, in increasing order.
	sparse    bool
	exponents []int
	// Any other keeps x^(64(len(f) - 1 + step)) div f, for Barrett's method.
	reciprocal []uint64

	step                   int // words of quotient found at a time
	terms, multiple, space []uint64
}

// NewModulus prepares to divide by f, of degree 1 or more, with quotients of
// about this many bits.
func NewModulus(f []uint64, quotientBits int) *Modulus {
	m := &Modulus{f: trim(f), degree: degree(f)}
	longest := quotientBits/64 + 2
	if gap := m.findSparseTerms(); m.sparse {
		m.step = min(gap/64, longest)
		m.terms = make([]uint64, m.step+2)
		return m
	}
	m.step = min(longest, max(len(m.f)+1, blockWords-1))
	m.reciprocal = reciprocal(m.f, 64*m.step-m.degree%64)
	m.terms, m.multiple = make([]uint64, 2*m.step+1), make([]uint64, m.step+len(m.f))
	return m
}

// IsSparse reports whether a reduction takes linear time.
func (m *Modulus) IsSparse() bool { return m.sparse }

// findSparseTerms sets m.sparse, and returns the gap below the leading term.
func (m *Modulus) findSparseTerms() (gap int) {
	if m.degree < sparseGap {
		return 0
	}
	gap = m.degree
	for i, word := range m.f {
		for ; word != 0; word &= word - 1 {
			if exponent := 64*i + bits.TrailingZeros64(word); exponent < m.degree {
				m.exponents, gap = append(m.exponents, exponent), m.degree-exponent
			}
			if len(m.exponents) >= sparseTerms {
				return 0
			}
		}
	}
	m.sparse = gap >= sparseGap
	return gap
}

// reciprocal returns R_k = x^(n+k) div f, where n = deg f, by Newton's
// iteration: R_(2k+1) = R_k²·f div x^(n-1).
func reciprocal(f []uint64, k int) []uint64 {
	if k == 0 {
		return []uint64{1}
	}
	f = f[max(degree(f)-k, 0)/64:] // lower terms have no bearing
	r := reciprocal(f, k/2)
	squared := make([]uint64, 2*len(r))
	Square(squared, r)
	squared = trim(squared)
	product := make([]uint64, len(squared)+len(f))
	Mul(product, squared, f)
	return quotient(product, degree(f)-k%2)
}

// Divide replaces a by its remainder, and returns the words that hold it. It
// adds the quotient to q unless that is nil; q has room for the quotient.
func (m *Modulus) Divide(a, q []uint64) []uint64 {
	if m.sparse {
		m.fold(a, q)
	} else {
		m.barrett(a, q)
	}
	return a[:min(len(a), len(m.f))]
}

func (m *Modulus) barrett(a, q []uint64) {
	low := len(m.f) - 1
	for top := len(trim(a)); top > low; {
		// The words from at up are a dividend with a quotient of n words.
		n := min(top-low, m.step)
		at := top - low - n
		r := m.reciprocal[min(m.step-n, len(m.reciprocal)):]
		estimate := m.terms[:n+len(r)]
		mulWith(estimate, a[top-n:top], r, &m.space)
		terms := trim(estimate[n:])
		multiple := m.multiple[:len(terms)+len(m.f)]
		mulWith(multiple, terms, m.f, &m.space)
		simd.Xor(a[at:], trim(multiple))
		if q != nil && len(terms) > 0 {
			simd.Xor(q[at:], terms)
		}
		if at == 0 {
			return
		}
		top = at + low + 1
	}
}

// fold replaces x^degree by the lower terms, in stretches no longer than the gap.
func (m *Modulus) fold(a, q []uint64) {
	for excess := degree(a) - m.degree; excess >= 0; excess = degree(a) - m.degree {
		end := excess/64 + 1
		at := max(end-m.step, 0)
		padded := m.terms[:end-at+2] // a zero word each side
		clear(padded)
		terms, from := padded[1:len(padded)-1], 64*at+m.degree
		addQuotient(terms, a, from)
		clear(a[from/64+1:])
		a = a[:from/64+1]
		a[from/64] &= 1<<(from%64) - 1
		for _, exponent := range m.exponents {
			addQuotient(a[at+exponent/64:], padded, 64-exponent%64)
		}
		if q != nil {
			simd.Xor(q[at:], terms)
		}
	}
}

// Mul returns a·b reduced.
func (m *Modulus) Mul(a, b []uint64) []uint64 {
	product := make([]uint64, len(a)+len(b))
	mulWith(product, a, b, &m.space)
	return m.Divide(product, nil)
}

// Square returns a^(2^times) reduced, for a that is reduced.
func (m *Modulus) Square(a []uint64, times int) []uint64 {
	n := len(m.f)
	space := make([]uint64, 4*n)
	next, other := space[:2*n], space[2*n:]
	for range times {
		Square(next[:2*len(a)], a)
		a = m.Divide(next[:2*len(a)], nil)
		next, other = other, next
	}
	return slices.Clone(a)
}

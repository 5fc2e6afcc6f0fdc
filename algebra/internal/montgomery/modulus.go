// Package montgomery is arithmetic modulo a fixed odd number, with no division.
//
// A residue of n limbs is a []uint64, the least limb first. With R = 2^(64n),
// Mul returns x·y/R, so it multiplies residues in the form x·R, and also takes one
// in that form and a plain one to their plain product. A result may overwrite an
// operand. The inner loops use MULX and ADX if the processor has them, and have
// portable twins that the purego build tag selects.
//
// It also has Euclid's algorithm and square roots, which are far quicker on limbs in place than in math/big.
package montgomery

//go:generate go run ./gen -out adx_amd64.s -stubs adx_amd64.go -pkg montgomery

import (
	"math/big"
	"sync"
)

// stackLimbs is the longest modulus whose working space is not allocated.
const stackLimbs = 32

// Modulus is safe for concurrent use.
type Modulus struct {
	n         int
	constants []uint64 // -1/p mod 2^64, and then p
	p         []uint64
	// R, R·2^64, R² and R²·2^64 mod p.
	one, shift, square, unfold []uint64

	once   sync.Once
	places []uint64 // the table of reduceByTable
}

// New prepares for an odd p > 1.
func New(p *big.Int) *Modulus {
	n := (p.BitLen() + 63) / 64
	room := make([]uint64, 5*n+1)
	part := func(i int) []uint64 { return room[1+i*n:][:n:n] }
	m := &Modulus{n: n, constants: room[: n+1 : n+1], p: Store(part(0), p), one: part(1), shift: part(2), square: part(3), unfold: part(4)}
	m.constants[0] = -InverseModWord(m.p[0])
	var power big.Int
	Store(m.unfold, power.Mod(power.SetBit(&power, 64*(2*n+1), 1), p))
	m.lower(m.square, m.unfold)
	m.Out(m.shift, m.unfold)
	m.Out(m.one, m.square)
	return m
}

// lower sets z to x/2^64 mod p.
func (m *Modulus) lower(z, x []uint64) {
	var stack [stackLimbs + 1]uint64
	wide := space(stack[:], m.n+1)
	copy(wide, x[:m.n])
	m.foldByRows(z[:m.n], wide)
}

// Len returns the number of limbs in a residue.
func (m *Modulus) Len() int { return m.n }

// One returns R mod p, which the caller must not change.
func (m *Modulus) One() []uint64 { return m.one }

// Mul sets z to x·y/R mod p. y may be any n limbs.
func (m *Modulus) Mul(z, x, y []uint64) { m.mul(z[:m.n], x[:m.n], y[:m.n]) }

// Square sets z to Mul(z, z), so many times over.
func (m *Modulus) Square(z []uint64, times int) {
	for z = z[:m.n]; times > 0; times-- {
		m.mul(z, z, z)
	}
}

// In sets z to x·R mod p, for any x of n limbs.
func (m *Modulus) In(z, x []uint64) { m.Mul(z, m.square, x) }

// Out undoes In.
func (m *Modulus) Out(z, x []uint64) {
	var stack [2*stackLimbs + 1]uint64
	wide := space(stack[:], 2*m.n+1)
	copy(wide[1:], x[:m.n])
	m.fold(z[:m.n], wide)
}

// Product sets z to x·y mod p, all plain.
func (m *Modulus) Product(z, x, y []uint64) {
	if m.inRegisters() {
		m.Mul(z, x, y)
		m.In(z, z)
		return
	}
	var stack [2*stackLimbs + 1]uint64
	wide := space(stack[:], 2*m.n+1)
	multiply(wide, x[:m.n], y[:m.n])
	m.Reduce(z, wide)
}

// Add sets z to x + y mod p.
func (m *Modulus) Add(z, x, y []uint64) { m.add(z[:m.n], x[:m.n], y[:m.n]) }

// Sub sets z to x - y mod p.
func (m *Modulus) Sub(z, x, y []uint64) { m.sub(z[:m.n], x[:m.n], y[:m.n]) }

// AddRows adds each residue of src to the one beside it in dst.
func (m *Modulus) AddRows(dst, src []uint64) {
	if len(src) > 0 {
		m.add(dst[:len(src)], dst, src)
	}
}

// SubRows subtracts each residue of src from the one beside it in dst.
func (m *Modulus) SubRows(dst, src []uint64) {
	if len(src) > 0 {
		m.sub(dst[:len(src)], dst, src)
	}
}

// MulAdd adds x·c/R to the residue of dst beside each residue x of src. The two
// may be the same slice, but must not otherwise overlap.
func (m *Modulus) MulAdd(dst, src, c []uint64) {
	if len(src) > 0 {
		m.mulAdd(dst[:len(src)], src, c[:m.n])
	}
}

// Dot adds to wide, which has 2n + 1 limbs, the sum of count products of a
// residue of x and one of y. It takes every xStep-th and yStep-th residue from the
// first; with a negative yStep it ends at the first of y instead.
func (m *Modulus) Dot(wide, x, y []uint64, count, xStep, yStep int) {
	if count == 0 {
		return
	}
	n, span := m.n, (count-1)*m.n
	x, y = x[:span*xStep+n], y[:span*max(yStep, -yStep)+n]
	dot(wide[:2*n+1], x, y, max(-span*yStep, 0), n, n, count, xStep*n, yStep*n)
}

// Reduce sets z to wide mod p, and overwrites wide. That lies apart from z, has 2n + 1 limbs, and is
// below 2^64·R·p, as a sum from Dot is.
func (m *Modulus) Reduce(z, wide []uint64) {
	if z, wide = z[:m.n], wide[:2*m.n+1]; !m.inRegisters() {
		m.reduceByTable(z, wide)
		return
	}
	m.fold(z, wide)
	m.mul(z, z, m.unfold)
}

// space returns n zeros, from a zeroed stack if they fit.
func space(stack []uint64, n int) []uint64 {
	if n > len(stack) {
		return make([]uint64, n)
	}
	return stack[:n]
}

package modmat

import (
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/modp"
	"gfrepl/algebra/internal/montgomery"
	"gfrepl/algebra/internal/pages"
)

// Residues turns a product modulo a wide odd p into products modulo small primes m_i, whose
// product M exceeds any sum. If y_i is the sum times (M/m_i)^-1 modulo m_i, then the sum is
// Σ y_i·M/m_i - M·floor(Σ y_i/m_i).
//
// A number is as many 64-bit limbs as p has, lowest first. Its residues are a column of a
// block that has a row for each prime.
type Residues struct {
	Moduli []Modulus

	p           []uint64
	word        montgomery.Word // modulo the low limb of p
	divisors    []modp.Divisor
	left, right Block[uint16] // 2^(16j) mod m_i; on the left, times (M/m_i)^-1
	groups      []group
	// cofactors has a row for each limb: that of 2^64·M/G mod p for each group's G, and of -2^64·M mod p.
	cofactors Block[uint64]
}

// A group is a few primes with product G, whose residues are first joined within a word.
type group struct {
	cofactors  [groupSize]uint64 // G/m_i, or 0 if the last group is short
	reciprocal float64           // 1/G
}

const (
	// WidestResidues is the most bits of a p for which there are enough small primes.
	WidestResidues = 2560
	groupSize      = 4
	// A sum is below M·(1 - 2^-marginBits), so half that margin covers all rounding of the fractions.
	marginBits = 8
)

// NewResidues prepares for sums of up to depth <= 2^16 products modulo p.
func NewResidues(p *big.Int, depth int) *Residues {
	r := &Residues{p: toLimbs(p, ceilDiv(p.BitLen(), 64))}
	r.word = montgomery.NewWord(r.p[0])
	bound, product := new(big.Int).Mul(p, p), big.NewInt(1)
	bound.Mul(bound, big.NewInt(int64(depth+depth>>(marginBits-1)+1)))
	for m := uint64(largestPaired); product.Cmp(bound) <= 0; m -= 2 {
		if machine.IsPrime(m) {
			r.Moduli, r.divisors = append(r.Moduli, NewModulus(m)), append(r.divisors, modp.NewDivisor(m))
			product.Mul(product, new(big.Int).SetUint64(m))
		}
	}
	r.tabulatePowers(ceilDiv(p.BitLen(), 16))
	r.tabulateCofactors(p, product)
	return r
}

func toLimbs(n *big.Int, count int) []uint64 { return montgomery.Store(make([]uint64, count), n) }

func newBlock[T Entry](rows, cols int) Block[T] {
	return Block[T]{make([]T, rows*cols), rows, cols, cols}
}

func (r *Residues) tabulatePowers(digits int) {
	r.left, r.right = newBlock[uint16](len(r.divisors), digits), newBlock[uint16](len(r.divisors), digits)
	for i, m := range r.divisors {
		cofactor, power := uint64(1), uint64(1)
		for _, other := range r.divisors {
			if other != m {
				cofactor = m.Mod(cofactor * other.P)
			}
		}
		inverse, _ := machine.InvMod(cofactor, m.P) // the primes differ
		for j := range digits {
			r.left.Row(i)[j], r.right.Row(i)[j] = uint16(m.Mod(power*inverse)), uint16(power)
			power = m.Mod(power << 16)
		}
	}
}

func (r *Residues) tabulateCofactors(p, product *big.Int) {
	r.cofactors = newBlock[uint64](len(r.p), ceilDiv(len(r.divisors), groupSize)+1)
	lifted := new(big.Int).Lsh(product, 64)
	set := func(n *big.Int) {
		for l, limb := range toLimbs(n.Mod(n, p), len(r.p)) {
			r.cofactors.Row(l)[len(r.groups)] = limb
		}
	}
	for primes := range slices.Chunk(r.divisors, groupSize) {
		size := uint64(1)
		for _, m := range primes {
			size *= m.P
		}
		g := group{reciprocal: 1 / float64(size)}
		for i, m := range primes {
			g.cofactors[i] = size / m.P
		}
		set(new(big.Int).Quo(lifted, new(big.Int).SetUint64(size)))
		r.groups = append(r.groups, g)
	}
	set(lifted.Neg(lifted))
}

// Spread adds to the zero block dst the residues of numbers, which are of a left or a right factor.
func (r *Residues) Spread(w *Workspace, dst Block[uint16], numbers []uint64, left bool) {
	powers, count, each := r.right, dst.Cols, 4*len(r.p)
	if left {
		powers = r.left
	}
	pitch := Pitch[uint16](count)
	digits := Block[uint16]{pages.Grown(&w.digits, each*pitch), powers.Cols, count, pitch}
	for l := range r.p {
		rows := digits.Entries[4*l*pitch:]
		d0, d1, d2, d3 := rows[:count], rows[pitch:][:count], rows[2*pitch:][:count], rows[3*pitch:][:count]
		for j, at := 0, l; j < count; j, at = j+1, at+len(r.p) {
			limb := numbers[at]
			d0[j], d1[j], d2[j], d3[j] = uint16(limb), uint16(limb>>16), uint16(limb>>32), uint16(limb>>48)
		}
	}
	mulAddShort(w, dst, powers, digits, r.divisors)
}

// Gather adds to numbers, modulo p, the sums of products that have the given residues.
func (r *Residues) Gather(w *Workspace, numbers []uint64, residues Block[uint16]) {
	const batch = 128
	var fractions [batch]float64
	terms, limbs := r.cofactors.Cols, len(r.p)
	words, word := pages.Grown(&w.words, batch*terms+limbs), r.word
	for first := 0; first < residues.Cols; first += batch {
		part := residues.Part(0, first, residues.Rows, batch)
		clear(fractions[:])
		for g := range r.groups {
			r.groups[g].join(words[g:], terms, fractions[:part.Cols], part.Part(g*groupSize, 0, groupSize, batch))
		}
		for j, fraction := range fractions[:part.Cols] {
			weights := words[j*terms:][:terms]
			weights[terms-1] = uint64(int64(fraction + 0.5/(1<<marginBits)))
			if x := numbers[(first+j)*limbs:][:limbs]; limbs == 1 {
				x[0] = word.Sub(word.Fold(dot(0, weights, r.cofactors.Entries)), word.P-x[0])
			} else {
				r.addCombination(x, weights, words[batch*terms:])
			}
		}
	}
}

// join writes Σ y_i·G/m_i for each column of y, pitch apart, and adds Σ y_i/m_i to its fraction.
func (g *group) join(dst []uint64, pitch int, fractions []float64, y Block[uint16]) {
	row := func(i int) []uint16 { return y.Row(min(i, y.Rows-1))[:len(fractions)] }
	y0, y1, y2, y3 := row(0), row(1), row(2), row(3)
	for j := range fractions {
		sum := uint64(y0[j])*g.cofactors[0] + uint64(y1[j])*g.cofactors[1] + uint64(y2[j])*g.cofactors[2] + uint64(y3[j])*g.cofactors[3]
		dst[j*pitch] = sum
		fractions[j] += float64(int64(sum)) * g.reciprocal
	}
}

// addCombination adds to x the sum of the cofactors times the weights, over 2^64, modulo p. The
// weights add up to less than 2^60, so one of Montgomery's steps leaves a term between -p and p.
func (r *Residues) addCombination(x, weights, term []uint64) {
	var hi, quotient, above, borrow uint64
	for l, limb := range r.p {
		var lo, carry uint64
		hi, lo = dot(hi, weights, r.cofactors.Entries[l*len(weights):])
		if l == 0 {
			quotient = lo * r.word.Inverse
		}
		upper, lower := bits.Mul64(quotient, limb)
		lower, carry = bits.Add64(lower, above, 0)
		above = upper + carry
		term[max(l-1, 0)], borrow = bits.Sub64(lo, lower, borrow) // the first is 0
	}
	term[len(x)-1], borrow = bits.Sub64(hi, above, borrow)
	// x + term lies between -p and 2p, and carry - borrow is its limb above x.
	carry := addMasked(x, term, 1<<64-1)
	if carry >= borrow && (carry > borrow || !less(x, r.p)) {
		borrow = 0
		for l, limb := range r.p {
			x[l], borrow = bits.Sub64(x[l], limb, borrow)
		}
		return
	}
	addMasked(x, r.p, carry-borrow)
}

// dot returns start + Σ x_i·y_i, which is below 2^128.
func dot(start uint64, x, y []uint64) (hi, lo uint64) {
	lo, y = start, y[:len(x)]
	for i, weight := range x {
		upper, lower := bits.Mul64(weight, y[i])
		var carry uint64
		lo, carry = bits.Add64(lo, lower, 0)
		hi, _ = bits.Add64(hi, upper, carry)
	}
	return hi, lo
}

func addMasked(x, y []uint64, mask uint64) (carry uint64) {
	for l, limb := range y[:len(x)] {
		x[l], carry = bits.Add64(x[l], limb&mask, carry)
	}
	return carry
}

func less(x, y []uint64) bool {
	for l, limb := range slices.Backward(x) {
		if limb != y[l] {
			return limb < y[l]
		}
	}
	return false
}

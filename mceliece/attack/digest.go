package attack

import (
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/mceliece/attack/internal/kernel"
)

type digest = kernel.Digest

// packing lays symbols out in a word, digit by digit. In odd characteristic a
// digit has a spare bit, so that all of them can be added and reduced at once.
type packing struct {
	f          *field.Field
	p          uint64
	digitBits  int
	symbolBits int
	symbols    int    // in a word; 0 for a field too large to list multiples in
	digitOnes  uint64 // the lowest bit of each digit; 0 in characteristic 2
	bias       uint64 // added to a digit, it sets the spare bit from p up
	symbolTops uint64 // the highest bit of each symbol
}

func newPacking(f *field.Field) packing {
	if q, small := f.SmallSize(); !small || q > 1<<mostSums {
		return packing{f: f}
	}
	pk := packing{f: f, p: f.Char().Uint64(), digitBits: 1}
	if !f.CharTwo() {
		pk.digitBits = bits.Len64(pk.p) + 1
	}
	pk.symbolBits = pk.digitBits * f.Degree()
	pk.symbols = 64 / pk.symbolBits
	for i := range pk.symbols {
		pk.symbolTops |= 1 << ((i+1)*pk.symbolBits - 1)
	}
	if !f.CharTwo() {
		for i := range pk.symbols * f.Degree() {
			pk.digitOnes |= 1 << (i * pk.digitBits)
		}
		pk.bias = pk.digitOnes * (1<<(pk.digitBits-1) - pk.p)
	}
	return pk
}

// symbol returns the word that has c as its first symbol.
func (pk *packing) symbol(c field.Elem) (word uint64) {
	label := c.Uint64()
	if pk.p == 2 || pk.symbolBits == pk.digitBits {
		return label
	}
	for at := 0; label > 0; label, at = label/pk.p, at+pk.digitBits {
		word |= label % pk.p << at
	}
	return word
}

// pack returns c times symbols lo to hi-1 of v.
func (pk *packing) pack(c field.Elem, v field.Vec, lo, hi int) (word uint64) {
	for i := lo; i < hi; i++ {
		word |= pk.symbol(pk.f.Mul(c, v.At(i))) << ((i - lo) * pk.symbolBits)
	}
	return word
}

// digest returns the digest of c times column j, for a window of l symbols.
func (pk *packing) digest(c field.Elem, fm *form, j, l int) digest {
	if !pk.f.IsBinary() {
		v := fm.column(j)
		return digest{Key: pk.pack(c, v, 0, l), Probe: pk.pack(c, v, l, min(fm.r, l+pk.symbols))}
	}
	first := fm.words(j) // padded to more than two words
	return digest{Key: first[0] & (1<<l - 1), Probe: first[0]>>l | first[1]<<(64-l)}
}

// addToEach sets sums[i] to terms[i] + d.
func (pk *packing) addToEach(sums, terms []digest, d *digest) {
	if pk.digitOnes == 0 {
		kernel.AddToEach(sums, terms, d)
		return
	}
	for i, term := range terms {
		sums[i] = digest{Key: pk.add(term.Key, d.Key), Probe: pk.add(term.Probe, d.Probe)}
	}
}

// subtract adds p - b in each digit. That is at most p, so the sum is below 2p as add needs.
func (pk *packing) subtract(a, b uint64) uint64 {
	if pk.digitOnes == 0 {
		return a ^ b
	}
	return pk.add(a, pk.digitOnes*pk.p-b)
}

// add works on every digit at once. A sum of two is below 2p, and adding the bias
// 2^(digitBits-1) - p sets its spare bit just when it is p or more; p is then taken off.
func (pk *packing) add(a, b uint64) uint64 {
	if pk.digitOnes == 0 {
		return a ^ b
	}
	sum := a + b
	return sum - (sum+pk.bias)>>((pk.digitBits-1)&63)&pk.digitOnes*pk.p
}

// distance counts the symbols in which two words differ. Adding all ones to the lower
// bits of a symbol carries into its top bit unless they are all 0.
func (pk *packing) distance(a, b uint64) int {
	differ, tops := a^b, pk.symbolTops
	return bits.OnesCount64((differ&^tops + ^tops | differ) & tops)
}

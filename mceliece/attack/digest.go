package attack

import (
	"math/bits"

	"gfrepl/algebra/field"
)

// A digest is the first symbols of a column, in a form that adds in a few
// instructions. Nearly every candidate is rejected on its digest alone.
type digest struct {
	key   uint64 // the symbols in Stern's window
	probe uint64 // as many of the next symbols as fit
}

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

// pack returns c times symbols lo to hi-1 of v.
func (pk *packing) pack(c field.Elem, v field.Vec, lo, hi int) (word uint64) {
	for i := lo; i < hi; i++ {
		label, at := pk.f.Mul(c, v.At(i)).Uint64(), (i-lo)*pk.symbolBits
		if pk.p == 2 || pk.symbolBits == pk.digitBits {
			word |= label << at
			continue
		}
		for ; label > 0; label, at = label/pk.p, at+pk.digitBits {
			word |= label % pk.p << at
		}
	}
	return word
}

// digest returns the digest of c times column j, for a window of l symbols.
func (pk *packing) digest(c field.Elem, fm *form, j, l int) digest {
	if !pk.f.IsBinary() {
		v := fm.column(j)
		return digest{pk.pack(c, v, 0, l), pk.pack(c, v, l, min(fm.r, l+pk.symbols))}
	}
	var first [2]uint64
	for i, word := range fm.words(j)[:min(2, fm.stride)] {
		first[i] = word
	}
	return digest{first[0] & (1<<l - 1), first[0]>>l | first[1]<<(64-l)}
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

package attack

import (
	"gfrepl/algebra/field"
	"gfrepl/mceliece/attack/internal/kernel"
)

type digest = kernel.Digest

// packing lays symbols out in a word, digit by digit.
type packing struct {
	f *field.Field
	kernel.Digits
	symbolBits int
	symbols    int // in a word; 0 for a field too large to list multiples in
	planned    int // the symbols in a word that the planner counts on, which gives a ternary digit three bits
	// In a field of bytes, the symbol of each label times each power of p.
	products map[uint64]*[256]uint16
}

func newPacking(f *field.Field) packing {
	if q, small := f.SmallSize(); !small || q > 1<<mostSums {
		return packing{f: f}
	}
	pk := packing{f: f, Digits: kernel.NewDigits(f.Char().Uint64(), f.Degree())}
	pk.symbolBits = pk.Bits * f.Degree()
	pk.symbols = 64 / pk.symbolBits
	if pk.planned = pk.symbols; pk.P == 3 {
		pk.planned = 64 / (3 * f.Degree())
	}
	if q, _ := f.SmallSize(); f.Width() == 8 {
		pk.products = map[uint64]*[256]uint16{}
		for power := uint64(1); power < uint64(q); power *= pk.P {
			pk.products[power] = new([256]uint16)
			for label := range uint64(q) {
				pk.products[power][label] = uint16(pk.symbol(f.Mul(field.Label(power), field.Label(label))))
			}
		}
	}
	return pk
}

// symbol returns the word that has c as its first symbol.
func (pk *packing) symbol(c field.Elem) (word uint64) {
	label := c.Uint64()
	if pk.P == 2 || pk.symbolBits == pk.Bits {
		return label
	}
	for at := 0; label > 0; label, at = label/pk.P, at+pk.Bits {
		word |= label % pk.P << at
	}
	return word
}

// pack returns c times symbols lo to hi-1 of v. The label of c is a power of p.
func (pk *packing) pack(c field.Elem, v field.Vec, lo, hi int) (word uint64) {
	if pk.products != nil {
		products, at := pk.products[c.Uint64()], 0
		for _, label := range field.Symbols[uint8](v)[lo:hi] {
			word, at = word|uint64(products[label])<<(at&63), at+pk.symbolBits
		}
		return word
	}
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

package matrix

import (
	"math"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bitmat"
)

// Multiplying by an element of GF(2^m) is linear over GF(2): c·v is the sum of c_i·(e_i·v), where
// c_i is bit i of c and e_i is the element labelled 2^i. So a product over GF(2^m) is a binary
// one, in which the storage of the left factor and of the sum serves as it is, with its unused bits.

// bitTile bounds the sides of an expanded tile of the right factor.
const bitTile = 4096

// doubles reports whether e_(i+1)·v comes from e_i·v by shifting words.
func doubles(f *field.Field) bool { return f.Base().IsBinary() && f.Width() <= 64 }

func (m *Matrix) mulAddByBits(j *job, a, b *Matrix) error {
	slots := m.f.Width()
	side, tick := bitTile/slots, j.scaled(slots*slots)
	for k := 0; k < b.rows; k += side {
		for left := 0; left < m.cols; left += side {
			sum, weights := m.window(0, left, m.rows, side), a.window(0, k, a.rows, side)
			if err := bitmat.MulAdd(sum.bits(), weights.bits(), b.window(k, left, side, side).basisMultiples().bits(), tick); err != nil {
				return err
			}
		}
	}
	return nil
}

// basisMultiples returns the matrix whose row k·Width + i is e_i times row k of m.
func (m *Matrix) basisMultiples() *Matrix {
	f, slots := m.f, m.f.Width()
	multiples := zeros(f, m.rows*slots, m.cols)
	double, label := newDoubler(f), big.NewInt(1)
	for i := range f.Degree() {
		unit, _ := f.FromLabel(label) // 2^i < q
		for k := range m.rows {
			if row := multiples.Row(k*slots + i); i > 0 && double != nil {
				double(row.Words(), multiples.rowWords(k*slots+i-1))
			} else {
				row.AddMul(unit, m.Row(k))
			}
		}
		label.Lsh(label, 1)
	}
	return multiples
}

// newDoubler returns a function that multiplies packed symbols by the generator,
// or nil unless doubles(f).
func newDoubler(f *field.Field) func(dst, src []uint64) {
	if !doubles(f) {
		return nil
	}
	top := uint(f.Degree()-1) & 63
	ones := math.MaxUint64 / (uint64(math.MaxUint64) >> (64 - f.Width()))
	overflow := f.Mul(field.Label(1<<top), f.Gen()).Uint64()
	return func(dst, src []uint64) {
		for i, word := range src {
			carries := word >> top & ones
			dst[i] = (word^carries<<top)<<1 ^ carries*overflow
		}
	}
}

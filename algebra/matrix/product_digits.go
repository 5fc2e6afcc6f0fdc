package matrix

import (
	"math"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bitmat"
	"gfrepl/algebra/internal/modp"
)

// Multiplying by an element of GF(p^m) is linear over GF(p): c·v is the sum of
// c_i·(e_i·v), where c_i is digit i of c and e_i is the element labelled p^i. So
// a product over GF(p^m) is a product over GF(p) with m times the inner side and
// m times the columns, and the kernels of GF(p) are more than m^2 times faster.

const (
	// widestByBits is the most bits in a symbol for which that holds in characteristic 2.
	widestByBits = 1024
	// mostTabledDigits is the highest degree for which it holds against log tables.
	mostTabledDigits = 7
	// These many rows repay the expansion of the right factor.
	byteDigitRows    = 1536 // against the byte-shuffle kernel
	doubledDigitRows = 24   // where the expansion takes only shifts
	rowsPerDigit     = 5    // where it takes a row product for each digit
	// bitTile and digitTile bound the sides of an expanded tile.
	bitTile   = 4096
	digitTile = 1024
)

// digitsPay reports whether a product with so many rows, over an extension
// field, is faster by digits.
func digitsPay(f *field.Field, rows int) bool {
	switch {
	case f.CharTwo() && f.Width() == 8:
		return rows >= byteDigitRows
	case doubles(f):
		return rows >= doubledDigitRows
	case rows < rowsPerDigit*f.Degree():
		return false
	case f.CharTwo():
		return f.Width() <= widestByBits
	}
	return f.Width() <= 64 && (f.Degree() <= mostTabledDigits || f.Tables() == nil)
}

// doubles reports whether e_(i+1)·v comes from e_i·v by shifting words.
func doubles(f *field.Field) bool { return f.Base().IsBinary() && f.Width() <= 64 }

// digitSlots returns how many digits a symbol has in an expanded tile. In
// characteristic 2 the packed storage serves as it is, with its unused bits.
func digitSlots(f *field.Field) int {
	if f.CharTwo() {
		return f.Width()
	}
	return f.Degree()
}

func (m *Matrix) mulAddByDigits(j *job, a, b *Matrix) error {
	slots := digitSlots(m.f)
	side := bitTile / slots
	if !m.f.CharTwo() {
		side = digitTile / slots &^ 7 // windows start at word boundaries
	}
	tick := j.scaled(slots * slots)
	for k := 0; k < b.rows; k += side {
		for left := 0; left < m.cols; left += side {
			sum, weights := m.window(0, left, m.rows, side), a.window(0, k, a.rows, side)
			multiples := b.window(k, left, side, side).basisMultiples()
			var err error
			if m.f.CharTwo() {
				err = bitmat.MulAdd(sum.bits(), weights.bits(), multiples.bits(), tick)
			} else {
				err = sum.mulAddOddDigits(weights, multiples.digits(), tick)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// basisMultiples returns the matrix whose row k·digitSlots + i is e_i times row k of m.
func (m *Matrix) basisMultiples() *Matrix {
	f, slots := m.f, digitSlots(m.f)
	multiples := zeros(f, m.rows*slots, m.cols)
	double, label := newDoubler(f), big.NewInt(1)
	for i := range f.Degree() {
		unit, _ := f.FromLabel(label) // p^i < q
		for k := range m.rows {
			if row := multiples.Row(k*slots + i); i > 0 && double != nil {
				double(row.Words(), multiples.rowWords(k*slots+i-1))
			} else {
				row.AddMul(unit, m.Row(k))
			}
		}
		label.Mul(label, f.Char())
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

// digits returns m over the prime field, each entry replaced by its digits.
func (m *Matrix) digits() *Matrix {
	degree, p := m.f.Degree(), modp.NewDivisor(m.f.Char().Uint64())
	spread := zeros(m.f.PrimeField(), m.rows, m.cols*degree)
	labels, digits := make([]uint64, m.cols), make([]uint64, spread.cols)
	for i := range m.rows {
		m.getLabels(i, labels)
		for j, label := range labels {
			own := digits[j*degree:][:degree]
			for d := range degree - 1 {
				label, own[d] = p.DivMod(label)
			}
			own[degree-1] = label
		}
		spread.setLabels(i, digits)
	}
	return spread
}

// setDigits undoes digits.
func (m *Matrix) setDigits(spread *Matrix) {
	degree, p := m.f.Degree(), m.f.Char().Uint64()
	labels, digits := make([]uint64, m.cols), make([]uint64, spread.cols)
	for i := range m.rows {
		spread.getLabels(i, digits)
		for j := range labels {
			var label uint64
			for d := degree - 1; d >= 0; d-- {
				label = label*p + digits[j*degree+d]
			}
			labels[j] = label
		}
		m.setLabels(i, labels)
	}
}

// getLabels unpacks row i, whose symbols have 8 to 64 bits.
func (m *Matrix) getLabels(i int, labels []uint64) {
	switch row := m.Row(i); m.f.Width() {
	case 8:
		convert(labels, field.Symbols[uint8](row))
	case 16:
		convert(labels, field.Symbols[uint16](row))
	case 32:
		convert(labels, field.Symbols[uint32](row))
	default:
		copy(labels, row.Words())
	}
}

func (m *Matrix) setLabels(i int, labels []uint64) {
	switch row := m.Row(i); m.f.Width() {
	case 8:
		convert(field.Symbols[uint8](row), labels)
	case 16:
		convert(field.Symbols[uint16](row), labels)
	case 32:
		convert(field.Symbols[uint32](row), labels)
	default:
		copy(row.Words(), labels)
	}
}

func convert[To, From field.Symbol](to []To, from []From) {
	for i, label := range from[:len(to)] {
		to[i] = To(label)
	}
}

func (m *Matrix) mulAddOddDigits(a, expanded *Matrix, tick func(work float64) error) error {
	for top := 0; top < m.rows; top += digitTile {
		band := m.band(top, top+digitTile)
		sum := band.digits()
		if err := sum.mulAddDelayed(a.band(top, top+digitTile).digits(), expanded, tick); err != nil {
			return err
		}
		band.setDigits(sum)
	}
	return nil
}

// Package fixedpoly multiplies and divides many polynomials by one, in
// characteristic 2. Both are linear over GF(2), so they go 64 bits at a time
// through a table for each byte, as a table-driven CRC does.
package fixedpoly

import (
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/simd"
	"gfrepl/algebra/poly"
)

// mostWords bounds the storage of the polynomial. Each word of it takes 16 KB of table.
const mostWords = 64

// Supports reports whether g can have tables.
func Supports(g poly.Poly) bool {
	f := g.Field()
	return f.CharTwo() && f.Width() <= 64 && g.Degree() > 0 && f.Words(g.Degree()) <= mostWords
}

// A table is a linear map from a word of symbols to span words. Row 256·i + b is
// the image of the byte b in place i.
type table struct {
	span int
	rows []uint64
}

func newTable(f *field.Field, span int, image func(p poly.Poly) field.Vec) table {
	t := table{span, make([]uint64, 8*256*span)}
	for bit := range 64 {
		if bit%f.Width() >= f.Degree() {
			continue // no label has this bit
		}
		words := image(poly.New(f.View([]uint64{1 << bit}, 64/f.Width()))).Words()
		copy(t.row(bit/8, 1<<(bit%8)), words)
	}
	for place := range 8 {
		for b := 3; b < 256; b++ {
			if low := 1 << bits.TrailingZeros(uint(b)); low != b {
				copy(t.row(place, b), t.row(place, b-low))
				simd.Xor(t.row(place, b), t.row(place, low))
			}
		}
	}
	return t
}

func (t *table) row(place, b int) []uint64 { return t.rows[(256*place+b)*t.span:][:t.span] }

// add adds the image of a word to the start of dst.
func (t *table) add(dst []uint64, word uint64) {
	var starts [8]int
	for place := range starts {
		starts[place] = (256*place + int(byte(word>>(8*place)))) * t.span
	}
	simd.XorRows(dst[:t.span], t.rows, starts[:])
}

// A Multiplier multiplies by one polynomial. It is safe for concurrent use.
type Multiplier struct {
	table
	degree int
}

// NewMultiplier prepares g, which Supports accepts.
func NewMultiplier(g poly.Poly) *Multiplier {
	f := g.Field()
	return &Multiplier{newTable(f, f.Words(g.Degree())+1, func(p poly.Poly) field.Vec { return p.Mul(g).Coeffs() }), g.Degree()}
}

// Times returns the coefficients of the product of g and the polynomial with the
// coefficients v, of which there is at least one. Leading zeros are kept.
func (m *Multiplier) Times(v field.Vec) field.Vec {
	product := make([]uint64, len(v.Words())+m.span)
	for i, word := range v.Words() {
		m.add(product[i:], word)
	}
	return v.Field().View(product, v.Len()+m.degree)
}

// A Divider divides by one polynomial. It is safe for concurrent use.
//
// Dividend and divisor are both shifted up so that the remainder fills whole words.
// The table takes the word above those to its remainder, followed by its quotient.
type Divider struct {
	table
	degree, shift int
}

// NewDivider prepares g, which Supports accepts.
func NewDivider(g poly.Poly) *Divider {
	f, words := g.Field(), g.Field().Words(g.Degree())
	whole := words * 64 / f.Width()
	shifted := g.Shift(whole - g.Degree())
	return &Divider{newTable(f, words+1, func(p poly.Poly) field.Vec {
		quotient, rest := p.Shift(whole).DivMod(shifted)
		return field.Concat(rest.Word(whole), quotient.Coeffs())
	}), g.Degree(), whole - g.Degree()}
}

// Divide returns the coefficients of the quotient and the remainder by g of x^raise
// times the polynomial with the coefficients v. Leading zeros are kept, and there
// must be at least deg g coefficients in all.
func (d *Divider) Divide(v field.Vec, raise int) (quotient, rest field.Vec) {
	f, low := v.Field(), d.span-1
	dividend := f.NewVec(d.shift + raise + v.Len())
	dividend.CopyAt(d.shift+raise, v, 0, v.Len())
	words := dividend.Words()
	for top := len(words) - 1; top >= low; top-- {
		word := words[top]
		words[top] = 0
		d.add(words[top-low:], word)
	}
	return f.View(words[low:], raise+v.Len()-d.degree), dividend.Slice(d.shift, d.shift+d.degree)
}

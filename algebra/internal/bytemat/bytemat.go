// Package bytemat multiplies many words by one matrix over GF(4), ..., GF(256) in
// characteristic 2. It stores the matrix split into nibbles, so that a byte shuffle
// multiplies 32 entries at once. The AVX2 kernel is chosen at run time, and the
// purego build tag selects its portable twin.
package bytemat

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg bytemat

import (
	"bytes"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/simd"
	"gfrepl/algebra/matrix"
)

// lanes is the number of columns that the kernel does at once.
const lanes = 32

// A stretch is 32 entries of a row: their low nibbles, and then their high ones.
type stretch = [2 * lanes]byte

type products = simd.Shuffles

// Matrix is a matrix prepared for Apply. It is safe for concurrent use.
type Matrix struct {
	times *products
	bands []band
}

// A band is 32 adjacent columns, without the zero rows at its top and bottom.
type band struct {
	top  int
	rows []stretch
}

// Supports reports whether matrices over f can be prepared.
func Supports(f *field.Field) bool { return f.CharTwo() && f.Width() == 8 }

// New prepares m, which is over a field that Supports accepts.
func New(m *matrix.Matrix) *Matrix {
	prepared := &Matrix{times: newProducts(m.Field())}
	for left := 0; left < m.Cols(); left += lanes {
		rows := make([]stretch, m.Rows())
		for i := range rows {
			for j, x := range field.Symbols[uint8](m.Row(i))[left:min(left+lanes, m.Cols())] {
				rows[i][j], rows[i][lanes+j] = x&15, x>>4
			}
		}
		prepared.bands = append(prepared.bands, trim(rows))
	}
	return prepared
}

func trim(rows []stretch) band {
	top, bottom := 0, len(rows)
	for top < bottom && rows[top] == (stretch{}) {
		top++
	}
	for top < bottom && rows[bottom-1] == (stretch{}) {
		bottom--
	}
	return band{top, append([]stretch(nil), rows[top:bottom]...)}
}

func newProducts(f *field.Field) *products {
	q, _ := f.SmallSize()
	return simd.NewShuffles(q, func(a, b byte) byte { return byte(f.Mul(field.Label(uint64(a)), field.Label(uint64(b))).Uint64()) })
}

// Apply sets dst, which has an entry for each column, to w·m. If w has fewer
// symbols than m has rows, the rest count as 0.
func (m *Matrix) Apply(dst, w []byte) {
	for i := range m.bands {
		if rest := dst[i*lanes:]; len(rest) >= lanes {
			m.product((*[lanes]byte)(rest), i, w)
			continue
		}
		var sum [lanes]byte
		m.product(&sum, i, w)
		copy(dst[i*lanes:], sum[:])
	}
}

// Gives reports whether want is what Apply would make of w.
func (m *Matrix) Gives(want, w []byte) bool {
	for i := range m.bands {
		var sum [lanes]byte
		m.product(&sum, i, w)
		if part := want[i*lanes : min((i+1)*lanes, len(want))]; !bytes.Equal(part, sum[:len(part)]) {
			return false
		}
	}
	return true
}

// product sets sum to w times band i.
func (m *Matrix) product(sum *[lanes]byte, i int, w []byte) {
	b := &m.bands[i]
	combine(sum, w[min(b.top, len(w)):min(b.top+len(b.rows), len(w))], b.rows, m.times)
}

// Times returns the table with which simd.MulAdd multiplies by c in the matrix's field.
func (m *Matrix) Times(c byte) *[32]byte { return &m.times[c] }

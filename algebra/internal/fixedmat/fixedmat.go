// Package fixedmat multiplies many short words by one matrix, over any field. It takes the
// storage of the words, since for short ones even passing a [field.Vec] counts.
package fixedmat

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bytemat"
	"gfrepl/algebra/matrix"
)

// Matrix is a matrix prepared for Apply. It is safe for concurrent use.
type Matrix struct {
	f          *field.Field
	rows, cols int
	// One of these is set.
	shuffles *bytemat.Matrix
	tables   *tables
	byRow    *matrix.Matrix // for a wide matrix, a sum of multiples of its rows
	byColumn *matrix.Matrix // and for a tall one, a dot product with each row of its transpose
}

// mostShuffled bounds the entries of a matrix of bytes, so that it stays in cache.
const mostShuffled = 1 << 16

// IsQuick reports whether a matrix of this shape has a quicker way than the field's row operations.
func IsQuick(f *field.Field, rows, cols int) bool {
	return canShuffle(f, rows, cols) || canTabulate(f, rows, cols)
}

func canShuffle(f *field.Field, rows, cols int) bool {
	return bytemat.Supports(f) && rows <= mostShuffled/max(cols, 1)
}

// New prepares m, which must not change afterwards.
func New(m *matrix.Matrix) *Matrix {
	f, rows, cols := m.Field(), m.Rows(), m.Cols()
	prepared := &Matrix{f: f, rows: rows, cols: cols}
	switch {
	case canTabulate(f, rows, cols):
		prepared.tables = newTables(m)
	case canShuffle(f, rows, cols):
		prepared.shuffles = bytemat.New(m)
	case rows <= cols || f.CharTwo():
		prepared.byRow = m
	default:
		prepared.byColumn = m.Transpose()
	}
	return prepared
}

// Cols returns the number of symbols in a product.
func (m *Matrix) Cols() int { return m.cols }

// Times returns the product of m and the word stored in src.
func (m *Matrix) Times(src []uint64) field.Vec {
	product := make([]uint64, m.f.Words(m.cols))
	m.Apply(product, src)
	return m.f.View(product, m.cols)
}

// Annuls reports whether that product is 0.
func (m *Matrix) Annuls(src []uint64) bool {
	var few [4]uint64
	product := few[:]
	if words := m.f.Words(m.cols); words > len(few) {
		product = make([]uint64, words)
	}
	m.Apply(product, src)
	return slices.Max(product) == 0
}

// Apply sets the word stored in dst to that product. The bits of dst that follow its last symbol must be 0.
func (m *Matrix) Apply(dst, src []uint64) {
	switch {
	case m.tables != nil:
		m.tables.apply(dst, src)
	case m.shuffles != nil:
		m.shuffles.Apply(bytesOf(dst)[:m.cols], bytesOf(src)[:m.rows])
	case m.byColumn != nil:
		copy(dst, m.byColumn.MulVec(m.f.View(src, m.rows)).Words())
	default:
		copy(dst, m.byRow.VecMul(m.f.View(src, m.rows)).Words())
	}
}

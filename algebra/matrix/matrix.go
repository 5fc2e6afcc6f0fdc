// Package matrix is linear algebra over any finite field: products, row
// reduction, inverses, determinants, null spaces, linear systems, and characteristic
// and minimal polynomials.
//
// Large problems use all cores, and give the same answer on any number of them.
// A function that takes a non-nil recorder runs the textbook algorithm and
// records its steps. Functions report operands that do not fit as errors;
// methods, like slices, panic on them.
package matrix

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unsafe"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bitmat"
	"gfrepl/algebra/internal/pages"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Matrix is a matrix over a field. It may have no rows or no columns. Its rows
// lie in one slice, each packed as a field.Vec. Set and Row are for building a
// matrix; nothing else changes its receiver or arguments.
type Matrix struct {
	f          *field.Field
	rows, cols int
	stride     int // words from one row to the next: more than a row only in a window
	words      []uint64
}

// New returns a zero matrix, or an error if it would pass the size limits, or is large
// and would pass the runtime's memory limit.
func New(f *field.Field, rows, cols int) (*Matrix, error) {
	if err := CheckSize(f, rows, cols); err != nil {
		return nil, err
	}
	if err := checkRoom(f, rows, cols); err != nil {
		return nil, err
	}
	return zeros(f, rows, cols), nil
}

// checkRoom refuses a matrix that would pass the runtime's memory limit.
func checkRoom(f *field.Field, rows, cols int) error {
	return limit.CheckRoom(8*rows*f.Words(cols), func() string { return fmt.Sprintf("a %d x %d matrix over %s", rows, cols, f.Short()) })
}

// checkedClone is Clone for a caller that can report a lack of memory.
func (m *Matrix) checkedClone() (*Matrix, error) {
	if err := checkRoom(m.f, m.rows, m.cols); err != nil {
		return nil, err
	}
	return m.Clone(), nil
}

// CheckSize refuses a matrix that is beyond the limits, without allocating.
func CheckSize(f *field.Field, rows, cols int) error {
	if rows < 0 || cols < 0 {
		return report.Errorf("a matrix cannot be %d x %d: a side is negative", rows, cols)
	}
	if err := limit.Check("a side of the matrix", max(rows, cols), limit.Length); err != nil {
		return err
	}
	// With sides within the limit, padding each row to a word adds less than limit.Bytes.
	entries, width := float64(rows)*float64(cols), float64(f.Width())
	if entries*width <= 8*limit.Bytes {
		return nil
	}
	return limit.CheckBytes(fmt.Sprintf("a %d x %d matrix over %s", rows, cols, f.Short()), entries, width)
}

func zeros(f *field.Field, rows, cols int) *Matrix {
	stride := f.Words(cols)
	return &Matrix{f, rows, cols, stride, pages.Make[uint64](rows * stride)}
}

// FromRows returns the matrix with copies of the given rows, each of length cols.
func FromRows(f *field.Field, cols int, rows []field.Vec) *Matrix {
	m := zeros(f, len(rows), cols)
	for i, row := range rows {
		if row.Len() != cols {
			panic("matrix: a row has the wrong length")
		}
		copy(m.rowWords(i), row.Words())
	}
	return m
}

// Field returns the field of the entries.
func (m *Matrix) Field() *field.Field { return m.f }

// Over returns m, sharing its storage, over a field that is Equal to its own.
func (m *Matrix) Over(f *field.Field) *Matrix { return &Matrix{f, m.rows, m.cols, m.stride, m.words} }

// Rows returns the number of rows.
func (m *Matrix) Rows() int { return m.rows }

// Cols returns the number of columns.
func (m *Matrix) Cols() int { return m.cols }

// At returns the entry in row i and column j, counting from 0.
func (m *Matrix) At(i, j int) field.Elem { return m.Row(i).At(j) }

// Set changes the entry in row i and column j.
func (m *Matrix) Set(i, j int, e field.Elem) { m.Row(i).Set(j, e) }

// Row returns row i as a view: changing it changes m.
func (m *Matrix) Row(i int) field.Vec {
	if uint(i) >= uint(m.rows) {
		panic("matrix: row out of range")
	}
	return m.f.View(m.words[i*m.stride:], m.cols)
}

func (m *Matrix) rowWords(i int) []uint64 { return m.Row(i).Words() }

// rowBytes returns the storage of row i, in which a symbol of 8 bits or more is whole bytes.
func (m *Matrix) rowBytes(i int) []byte {
	words := m.words[i*m.stride:][:m.f.Words(m.cols)]
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 8*len(words))
}

// Column returns a copy of column j.
func (m *Matrix) Column(j int) field.Vec {
	column := m.f.NewVec(m.rows)
	for i := range m.rows {
		column.Set(i, m.At(i, j))
	}
	return column
}

// Clone returns a copy with its own storage.
func (m *Matrix) Clone() *Matrix {
	clone := zeros(m.f, m.rows, m.cols)
	copy(clone.words, m.words)
	return clone
}

// Equal reports whether m and n have the same field, shape and entries.
func (m *Matrix) Equal(n *Matrix) bool {
	return m.rows == n.rows && m.cols == n.cols && m.f.Equal(n.f) && slices.Equal(m.words, n.words)
}

// IsZero reports whether every entry is 0.
func (m *Matrix) IsZero() bool {
	for i := range m.rows {
		if !m.Row(i).IsZero() {
			return false
		}
	}
	return true
}

// firstNonzeroColumn returns the number of columns if m is zero.
func (m *Matrix) firstNonzeroColumn() int {
	first := m.cols
	for i := range m.rows {
		words := m.rowWords(i)[:m.f.Words(first)]
		if w := slices.IndexFunc(words, func(word uint64) bool { return word != 0 }); w >= 0 {
			bit := 64*int64(w) + int64(bits.TrailingZeros64(words[w]))
			first = min(first, int(bit/int64(m.f.Width())))
		}
	}
	return first
}

// wordStart returns the first column of the word that holds the start of a column.
func (m *Matrix) wordStart(column int) int { return column &^ (perWord(m.f) - 1) }

// reach returns the least word boundary, or the edge of m, right of which m is zero.
func (m *Matrix) reach() int {
	used, width := 0, m.f.Words(m.cols)
	for i := 0; i < m.rows && used < width; i++ {
		words := m.words[i*m.stride:][:width]
		for len(words) > used && words[len(words)-1] == 0 {
			words = words[:len(words)-1]
		}
		used = len(words)
	}
	return int(min(int64(m.cols), (64*int64(used)+int64(m.f.Width())-1)/int64(m.f.Width())))
}

// String writes m on one line, as the language reads it: [1 0 1; 0 1 1].
func (m *Matrix) String() string {
	if m.rows == 0 || m.cols == 0 {
		return fmt.Sprintf("zeros(%d, %d)", m.rows, m.cols)
	}
	rows := make([]string, m.rows)
	for i := range rows {
		rows[i] = strings.TrimSuffix(strings.TrimPrefix(m.Row(i).String(), "["), "]")
	}
	if m.rows == 1 {
		return "[" + rows[0] + ";]" // without the semicolon it would be a word
	}
	return "[" + strings.Join(rows, "; ") + "]"
}

func (m *Matrix) shape() string { return fmt.Sprintf("%d x %d", m.rows, m.cols) }

// window returns a view of at most rows by cols entries from (top, left). Its
// sides must lie at word boundaries or the edge of m. Windows never leave the
// package, and are not for Clone or Equal.
func (m *Matrix) window(top, left, rows, cols int) *Matrix {
	start := min(top*m.stride+m.f.Words(left), len(m.words))
	return &Matrix{m.f, min(rows, m.rows-top), min(cols, m.cols-left), m.stride, m.words[start:]}
}

// band returns a view of rows lo to hi-1.
func (m *Matrix) band(lo, hi int) *Matrix { return m.window(lo, 0, hi-lo, m.cols) }

// bits returns m's storage as a binary matrix.
func (m *Matrix) bits() bitmat.Block {
	return bitmat.Block{Words: m.words, Rows: m.rows, Width: m.f.Words(m.cols), Stride: m.stride}
}

// flat returns a view of the rows of m end to end, with the zeros that pad them to whole words.
func (m *Matrix) flat() field.Vec { return m.f.View(m.words, m.rows*paddedLength(m.f, m.cols)) }

// perWord returns how many symbols start in a word.
func perWord(f *field.Field) int { return 64 >> min(6, bits.TrailingZeros(uint(f.Width()))) }

// paddedLength returns how many symbols fit in the words that hold n.
func paddedLength(f *field.Field, n int) int { return (n + perWord(f) - 1) &^ (perWord(f) - 1) }

func (m *Matrix) clear() {
	for i := range m.rows {
		clear(m.rowWords(i))
	}
}

func (m *Matrix) swapRows(i, j int) {
	a, b := m.rowWords(i), m.rowWords(j)
	for k := range a {
		a[k], b[k] = b[k], a[k]
	}
}

func checkFields(a, b *field.Field) error {
	if a.Equal(b) {
		return nil
	}
	return report.Errorf("the operands are over different fields, %s and %s", a, b)
}

func (m *Matrix) checkSquare(has string) error {
	if m.rows == m.cols {
		return nil
	}
	return report.Errorf("only a square matrix has %s, and this one is %s", has, m.shape())
}

package matrix

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bitmat"
	"gfrepl/algebra/internal/modmat"
	"gfrepl/algebra/report"
)

// Transpose returns the transpose of m.
func (m *Matrix) Transpose() *Matrix {
	t := zeros(m.f, m.cols, m.rows)
	m.transposeTo(t)
	return t
}

func (m *Matrix) transposeTo(t *Matrix) {
	switch m.f.Width() {
	case 1:
		bitmat.Transpose(t.bits(), m.bits())
	case 8:
		transposeSymbols(entries[uint8](t), entries[uint8](m))
	case 16:
		transposeSymbols(entries[uint16](t), entries[uint16](m))
	case 32:
		transposeSymbols(entries[uint32](t), entries[uint32](m))
	case 64:
		transposeSymbols(entries[uint64](t), entries[uint64](m))
	default:
		const band = 8 // rows read side by side, so that writes are to adjacent places
		limbs := m.f.Words(1)
		for top := 0; top < m.rows; top += band {
			for j := range m.cols {
				for i := top; i < min(top+band, m.rows); i++ {
					to := t.words[j*t.stride+i*limbs:][:limbs]
					for l, limb := range m.words[i*m.stride+j*limbs:][:len(to)] {
						to[l] = limb
					}
				}
			}
		}
	}
}

// transposeSymbols reads eight rows side by side, in tiles that stay in the cache.
func transposeSymbols[T field.Symbol](t, m modmat.Block[T]) {
	const width = 256
	for left := 0; left < m.Cols; left += width {
		top, n := 0, min(width, m.Cols-left)
		row := func(i int) []T { return m.Entries[(top+i)*m.Stride+left:][:n] }
		for ; top+8 <= m.Rows; top += 8 {
			r0, r1, r2, r3, r4, r5, r6, r7 := row(0), row(1), row(2), row(3), row(4), row(5), row(6), row(7)
			for j := range r0 {
				to := (*[8]T)(t.Entries[(left+j)*t.Stride+top:])
				to[0], to[1], to[2], to[3], to[4], to[5], to[6], to[7] = r0[j], r1[j], r2[j], r3[j], r4[j], r5[j], r6[j], r7[j]
			}
		}
		for ; top < m.Rows; top++ {
			for j, x := range row(0) {
				t.Entries[(left+j)*t.Stride+top] = x
			}
		}
	}
}

// PickRows returns the matrix of the given rows, in their order.
func (m *Matrix) PickRows(rows []int) *Matrix {
	picked := zeros(m.f, len(rows), m.cols)
	for i, row := range rows {
		copy(picked.rowWords(i), m.rowWords(row))
	}
	return picked
}

// PickColumns returns the matrix of the given columns, in their order.
func (m *Matrix) PickColumns(columns []int) *Matrix {
	if slices.ContainsFunc(columns, func(j int) bool { return j < 0 || j >= m.cols }) {
		panic("matrix: column out of range")
	}
	picked := zeros(m.f, m.rows, len(columns))
	if starts := longRuns(columns, m.f.Width()); starts != nil {
		for i := range m.rows {
			from, to := m.Row(i), picked.Row(i)
			for r, at := range starts[:len(starts)-1] {
				to.CopyAt(at, from, columns[at], columns[at]+starts[r+1]-at)
			}
		}
		return picked
	}
	switch m.f.Width() {
	case 1:
		bitmat.PickColumns(picked.bits(), m.bits(), columns)
	case 8:
		pickSymbols[uint8](picked, m, columns)
	case 16:
		pickSymbols[uint16](picked, m, columns)
	case 32:
		pickSymbols[uint32](picked, m, columns)
	case 64:
		pickSymbols[uint64](picked, m, columns)
	}
	return picked
}

// longRuns returns where each run of consecutive columns starts, and then
// len(columns). It returns nil if the runs are too short to be worth copying whole.
func longRuns(columns []int, width int) []int {
	worthwhile := 24 // symbols in an average run
	if width == 1 {
		worthwhile = 256
	} else if width > 64 {
		worthwhile = 1
	}
	var starts []int
	for j := range columns {
		if j == 0 || columns[j] != columns[j-1]+1 {
			if (len(starts)+1)*worthwhile > len(columns) {
				return nil
			}
			starts = append(starts, j)
		}
	}
	return append(starts, len(columns))
}

func pickSymbols[T field.Symbol](picked, m *Matrix, columns []int) {
	source, target := entries[T](m), entries[T](picked)
	for i := range m.rows {
		from, to := source.Row(i), target.Row(i)
		for j, column := range columns {
			to[j] = from[column]
		}
	}
}

// Slice returns a copy of rows top to bottom-1 and columns left to right-1.
func (m *Matrix) Slice(top, bottom, left, right int) *Matrix {
	part := zeros(m.f, bottom-top, right-left)
	for i := range part.rows {
		part.Row(i).CopyAt(0, m.Row(top+i), left, right)
	}
	return part
}

// Beside joins blocks with the same number of rows, from left to right.
func Beside(blocks ...*Matrix) (*Matrix, error) {
	rows, cols, err := joinedShape(blocks, "side by side", "rows", func(m *Matrix) (int, int) { return m.rows, m.cols })
	if err != nil {
		return nil, err
	}
	return build(blocks[0].f, rows, cols, func(i int, row field.Vec) {
		at := 0
		for _, block := range blocks {
			row.CopyAt(at, block.Row(i), 0, block.cols)
			at += block.cols
		}
	})
}

// Stack joins blocks with the same number of columns, from top to bottom.
func Stack(blocks ...*Matrix) (*Matrix, error) {
	cols, rows, err := joinedShape(blocks, "one above another", "columns", func(m *Matrix) (int, int) { return m.cols, m.rows })
	if err != nil {
		return nil, err
	}
	joined, err := New(blocks[0].f, rows, cols)
	if err != nil {
		return nil, err
	}
	at := 0
	for _, block := range blocks {
		at += copy(joined.words[at:], block.words)
	}
	return joined, nil
}

// joinedShape checks that blocks agree in their first side, and sums their second.
func joinedShape(blocks []*Matrix, how, unit string, sides func(*Matrix) (int, int)) (common, total int, err error) {
	if len(blocks) == 0 {
		return 0, 0, report.Errorf("there are no blocks to join")
	}
	first := blocks[0]
	common, _ = sides(first)
	for _, block := range blocks {
		shared, own := sides(block)
		if shared != common {
			return 0, 0, report.Errorf("blocks %s need the same number of %s, and these are %s and %s", how, unit, first.shape(), block.shape())
		}
		total += own
		if err := checkFields(first.f, block.f); err != nil {
			return 0, 0, err
		}
		if err := CheckSize(first.f, 0, total); err != nil {
			return 0, 0, err
		}
	}
	return common, total, nil
}

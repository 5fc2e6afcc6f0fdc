package matrix

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bitmat"
	"gfrepl/algebra/report"
)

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

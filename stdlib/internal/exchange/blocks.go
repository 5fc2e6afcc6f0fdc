package exchange

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
)

// holdsBlocks reports whether a row is a list with a matrix or a word in it.
// In a field that is written in digits, '0110' is an element.
func holdsBlocks(row eval.Value, f *field.Field) bool {
	items, _ := row.(eval.List)
	return slices.ContainsFunc(items, func(v eval.Value) bool {
		_, isMatrix := v.(*matrix.Matrix)
		_, isWord := v.(field.Vec)
		return isMatrix || isWord && f.Notation() != field.Digits
	})
}

// A strip is a row of blocks. A symbol has no matrix until its size is known.
type strip struct {
	items  eval.List
	blocks []*matrix.Matrix
	height int
}

// joinBlocks returns the matrix whose blocks are listed row by row. As in brackets,
// a word beside a matrix is a column.
func joinBlocks(e *eval.Env, rows eval.List, f *field.Field) (*matrix.Matrix, error) {
	strips := make([]strip, len(rows))
	for i, row := range rows {
		var err error
		if strips[i], err = newStrip(e, row, f); err != nil {
			return nil, err
		}
	}
	joined := make([]*matrix.Matrix, len(strips))
	for i, s := range strips {
		blocks := slices.Clone(s.blocks)
		for j := range blocks {
			var err error
			if blocks[j] == nil {
				blocks[j], err = scalarBlock(e, s.items[j], f, s.height, widthOf(strips, len(blocks), j, s.height))
			}
			if err != nil {
				return nil, err
			}
			if blocks[j].Rows() != s.height {
				return nil, report.Errorf("blocks side by side need the same number of rows, but in row %d of the blocks they have %d and %d", i, s.height, blocks[j].Rows())
			}
		}
		var err error
		if joined[i], err = matrix.Beside(blocks...); err != nil {
			return nil, err
		}
		if joined[i].Cols() != joined[0].Cols() {
			return nil, report.Errorf("row %d of the blocks has %d columns, but row 0 has %d", i, joined[i].Cols(), joined[0].Cols())
		}
	}
	return matrix.Stack(joined...)
}

func newStrip(e *eval.Env, row eval.Value, f *field.Field) (strip, error) {
	items, isList := row.(eval.List)
	if !isList || len(items) == 0 {
		items = eval.List{row}
	}
	s := strip{items: items, blocks: make([]*matrix.Matrix, len(items)), height: 1}
	for _, item := range slices.Backward(items) {
		if m, ok := item.(*matrix.Matrix); ok {
			s.height = m.Rows()
		}
	}
	for j, item := range items {
		if _, isElement := item.(field.Value); isElement || eval.IsNumber(item) {
			continue
		}
		m, err := e.ToMatrix(item, f)
		if err != nil {
			return s, err
		}
		if _, isMatrix := item.(*matrix.Matrix); !isMatrix && m.Rows() == 1 && s.height != 1 {
			m = m.Transpose()
		}
		s.blocks[j] = m
	}
	return s, nil
}

// widthOf returns the width of the blocks in column j of the strips that have so many, or else absent.
func widthOf(strips []strip, count, j, absent int) int {
	for _, s := range strips {
		if len(s.blocks) == count && s.blocks[j] != nil {
			return s.blocks[j].Cols()
		}
	}
	return absent
}

func scalarBlock(e *eval.Env, v eval.Value, f *field.Field, rows, cols int) (*matrix.Matrix, error) {
	x, err := e.ToSymbol(v, f)
	if err != nil {
		return nil, err
	}
	if !x.IsZero() && rows != cols {
		return nil, report.Errorf("%s stands for a multiple of the identity, but its block is %d x %d", e.Brief(v), rows, cols).
			Hint("ones(%d, %d) is a block of ones", rows, cols)
	}
	m, err := matrix.New(f, rows, cols)
	for i := 0; err == nil && i < min(rows, cols); i++ {
		m.Set(i, i, x)
	}
	return m, err
}

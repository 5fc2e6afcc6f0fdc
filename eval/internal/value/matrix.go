package value

import (
	"fmt"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Shape returns m's size for a message, as "3 x 7".

func Shape(m *matrix.Matrix) string { return fmt.Sprintf("%d x %d", m.Rows(), m.Cols()) }

// Transpose returns m's transpose if memory can hold it. Each row is padded to whole machine words, so it can be 64 times as large.
func Transpose(cx Context, m *matrix.Matrix) (*matrix.Matrix, error) {
	if err := cx.Reserve(m.Cols() * m.Field().Words(m.Rows()) * wordBytes); err != nil {
		return nil, err
	}
	return m.Transpose(), nil
}

type matrixKind struct{}

func (matrixKind) Name(Value) string        { return "matrix" }
func (matrixKind) AttrNames(Value) []string { return []string{"T", "rows", "cols", "field"} }

func (matrixKind) Size(v Value) int {
	m := v.(*matrix.Matrix)
	return m.Rows() * m.Field().Words(m.Cols()) * wordBytes
}

func (matrixKind) Attr(cx Context, v Value, name string) (Value, error) {
	switch m := v.(*matrix.Matrix); name {
	case "T":
		return Transpose(cx, m)
	case "rows":
		return m.Rows(), nil
	case "cols":
		return m.Cols(), nil
	}
	return nil, nil
}

func (matrixKind) Items(_ Context, v Value) (Sequence, error) {
	m := v.(*matrix.Matrix)
	return Indexed{m.Rows(), func(i int) Value { return m.Row(i).Clone() }}, nil
}

func (matrixKind) Rebuild(cx Context, original Value, rows List) (Value, error) {
	m := original.(*matrix.Matrix)
	return cx.BuildMatrix(m.Field(), len(rows), m.Cols(), func(i int) (field.Vec, error) { return cx.ToWord(rows[i], m.Field()) })
}

func matrixSelection(cx Context, m *matrix.Matrix, indexes List) (rows, cols selection, err error) {
	if len(indexes) == 0 || len(indexes) > 2 {
		return rows, cols, errIndexCount(m, len(indexes))
	}
	if rows, err = choose(cx, indexes[0], m.Rows(), "matrix's rows"); err != nil || len(indexes) == 1 {
		return rows, selection{step: 1, count: m.Cols()}, err
	}
	cols, err = choose(cx, indexes[1], m.Cols(), "matrix's columns")
	return rows, cols, err
}

func (matrixKind) Index(cx Context, v Value, indexes List) (Value, error) {
	m := v.(*matrix.Matrix)
	rows, cols, err := matrixSelection(cx, m, indexes)
	switch {
	case err != nil:
		return nil, err
	case rows.single && cols.single:
		return m.Field().Value(m.At(rows.first, cols.first)), nil
	case rows.single:
		return pick(m.Row(rows.first), cols), nil
	case cols.single:
		return pick(m.Column(cols.first), rows), nil
	}
	block, err := cx.BuildMatrix(m.Field(), rows.count, cols.count, func(i int) (field.Vec, error) {
		return pick(m.Row(rows.at(i)), cols), nil
	})
	if err != nil {
		return nil, err
	}
	return block, cx.Charge(block)
}

func (matrixKind) Assign(cx Context, v Value, indexes List, item Value, inPlace bool) (Value, error) {
	m := v.(*matrix.Matrix)
	rows, cols, err := matrixSelection(cx, m, indexes)
	if err != nil {
		return nil, err
	}
	f, err := cx.Widen(m.Field(), item)
	if err != nil {
		return nil, err
	}
	if rows.single && cols.single {
		item = List{item}
	}
	block, err := cx.ToMatrix(item, f)
	if err != nil {
		return nil, err
	}
	if cols.single && block.Rows() == 1 {
		block = block.Transpose()
	}
	if block.Rows() != rows.count || block.Cols() != cols.count {
		return nil, report.Errorf("the block to fill is %d x %d, but the value is %s", rows.count, cols.count, Shape(block))
	}
	if m, err = cx.MoveMatrix(m, f); err != nil {
		return nil, err
	}
	if !inPlace {
		if err := cx.Reserve(matrixKind{}.Size(m)); err != nil {
			return nil, err
		}
		m = m.Clone()
	}
	for i := range rows.count {
		for j := range cols.count {
			m.Set(rows.at(i), cols.at(j), block.At(i, j))
		}
	}
	return m, nil
}

package arith

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/value"
)

// ToList returns the items of anything that has them. They must not be changed.
func (e *Engine) ToList(v Value) (List, error) {
	if list, ok := v.(List); ok {
		return list, nil
	}
	items, err := value.Items(e, v)
	if err != nil {
		return nil, err
	}
	if err := e.ReserveItems(items.Len()); err != nil {
		return nil, err
	}
	list := make(List, items.Len())
	if r, ok := items.(value.Range); ok {
		var boxes value.IntBoxes
		for i := range list {
			list[i] = boxes.Box(r.First + i*r.Step)
		}
		return list, e.Reserve(len(list) * value.SlotBytes)
	}
	for i := range list {
		list[i] = items.At(i)
		if err := e.Spend(list[i]); err != nil {
			return nil, err
		}
	}
	return list, nil
}

// ToInts returns a list or range of integers of machine size. One integer counts as a list of one.
func (e *Engine) ToInts(v Value) ([]int, error) {
	switch v.(type) {
	case int, *big.Int:
		n, err := value.ToInt(v)
		return []int{n}, err
	case field.Vec:
		return nil, value.Needs(value.Integers, v)
	}
	items, err := e.ToList(v)
	if value.IsKindError(err) {
		err = value.Needs(value.Integers, v)
	}
	if err != nil {
		return nil, err
	}
	ints := make([]int, len(items))
	for i, item := range items {
		if ints[i], err = value.ToInt(item); err != nil {
			return nil, value.InItem(i, err)
		}
	}
	return ints, nil
}

// ToWord returns a word over f, from a word, a matrix of one row or column, or a
// list, range or byte string of symbols. It must not be changed.
func (e *Engine) ToWord(v Value, f *field.Field) (field.Vec, error) {
	switch v := v.(type) {
	case field.Vec:
		return e.MoveWord(v, f)
	case *matrix.Matrix:
		if v.Rows() == 1 {
			return e.MoveWord(v.Row(0).Clone(), f)
		}
		if v.Cols() == 1 {
			return e.MoveWord(v.Column(0), f)
		}
	case List, value.Range, value.Bytes:
		symbols, _ := value.Items(e, v)
		return e.WordOf(symbols, f)
	}
	return field.Vec{}, value.Needs(value.AWord, v)
}

// WordOf returns the word over f of the given symbols.
func (e *Engine) WordOf(symbols value.Sequence, f *field.Field) (field.Vec, error) {
	if err := value.CheckWord(f, symbols.Len()); err != nil {
		return field.Vec{}, err
	}
	w := f.NewVec(symbols.Len())
	for i := range w.Len() {
		x, err := e.ToSymbol(symbols.At(i), f)
		if err == nil {
			err = e.Ctx.Err()
		}
		if err != nil {
			return w, value.InItem(i, err)
		}
		w.Set(i, x)
	}
	return w, nil
}

// WordOfSymbols returns the word, perhaps with erasures, of the given symbols.
func (e *Engine) WordOfSymbols(symbols List, f *field.Field) (Value, error) {
	var erased []int
	w, err := e.WordOf(value.Indexed{N: len(symbols), Item: func(i int) Value {
		if value.IsErasure(symbols[i]) {
			erased = append(erased, i)
			return 0
		}
		return symbols[i]
	}}, f)
	if err != nil {
		return nil, err
	}
	return value.WithErasures(w, erased), nil
}

// ToMatrix returns a matrix over f, from a matrix, a list of rows, or one row. It must not be changed.
func (e *Engine) ToMatrix(v Value, f *field.Field) (*matrix.Matrix, error) {
	switch v := v.(type) {
	case *matrix.Matrix:
		return e.MoveMatrix(v, f)
	case field.Vec, value.Range:
		return e.matrixOfRows(List{v}, f)
	case List:
		if len(v) == 0 {
			return nil, report.Errorf("an empty list is not a matrix: it has no width").Hint("zeros(0, n) has no rows and n columns")
		}
		if value.HoldsRows(v) {
			return e.matrixOfRows(v, f)
		}
		return e.matrixOfRows(List{v}, f)
	}
	return nil, value.Needs(value.AMatrix, v)
}

func (e *Engine) matrixOfRows(rows List, f *field.Field) (*matrix.Matrix, error) {
	first, err := e.ToWord(rows[0], f)
	if err != nil {
		return nil, value.InItem(0, err)
	}
	return e.BuildMatrix(f, len(rows), first.Len(), func(i int) (field.Vec, error) {
		w, err := e.ToWord(rows[i], f)
		return w, value.InItem(i, err)
	})
}

// BuildMatrix returns the matrix whose rows, which must have cols symbols, are given by row.
func (e *Engine) BuildMatrix(f *field.Field, rows, cols int, row func(i int) (field.Vec, error)) (*matrix.Matrix, error) {
	m, err := matrix.New(f, rows, cols)
	if err != nil {
		return nil, err
	}
	for i := range rows {
		w, err := row(i)
		if err != nil {
			return nil, err
		}
		if w.Len() != cols {
			return nil, report.Errorf("the rows of a matrix must have one length, but row 0 has length %d and row %d has length %d", cols, i, w.Len())
		}
		m.Row(i).CopyAt(0, w, 0, cols)
		if err := e.Ctx.Err(); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// IntoField returns F(v): the element with a label, or a value moved into F.
func (e *Engine) IntoField(v Value, f *field.Field) (Value, error) {
	defer func(chosen bool) { e.Chosen = chosen }(e.Chosen)
	e.Chosen = true // F is named
	switch v := v.(type) {
	case int, *big.Int:
		n, _ := value.AsInteger(v)
		if n.Sign() < 0 {
			x, err := e.ToSymbol(v, f)
			return f.Value(x), err
		}
		x, err := e.fromLabel(n, f)
		if err != nil && f.IsPrime() {
			err = report.Errorf("%v", err).Hint("to reduce it, write F(n mod %s)", e.Brief(value.FromBig(f.Char())))
		}
		return f.Value(x), err
	case List, value.Range, value.Bytes:
		if value.IsMatrixLike(v) {
			return e.ToMatrix(v, f)
		}
		return e.ToWord(v, f)
	case field.Vec:
		if !SpellsElement(v, f) {
			return e.MoveWord(v, f)
		}
	case Poly, value.Erased, *matrix.Matrix:
		return e.Move(v, f)
	}
	x, err := e.ToElem(Operand{Value: v}, f)
	return f.Value(x), err
}

package eval

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

func exactly[T any](want string) func(Value) (T, error) {
	return func(v Value) (T, error) {
		t, ok := v.(T)
		if !ok {
			return t, &kindError{want, v}
		}
		return t, nil
	}
}

func toBool(v Value) (bool, error) {
	b, ok := v.(bool)
	if !ok {
		return false, &kindError{"true or false", v}
	}
	return b, nil
}

// ToBigInt returns an integer, or a whole decimal such as 1e6. It must not be changed.
func ToBigInt(v Value) (*big.Int, error) {
	if n, ok := AsInteger(v); ok {
		return n, nil
	}
	if d, ok := v.(Decimal); ok && d.Rat.IsInt() {
		return d.Rat.Num(), nil
	}
	return nil, &kindError{"an integer", v}
}

// ToInt is ToBigInt for an integer of machine size.
func ToInt(v Value) (int, error) {
	if n, ok := v.(int); ok {
		return n, nil
	}
	n, err := ToBigInt(v)
	if err != nil {
		return 0, err
	}
	if small, ok := fromBig(n).(int); ok {
		return small, nil
	}
	return 0, report.Errorf("%s is too large here", limit.Brief(n))
}

// ToRat returns a number exactly. It must not be changed.
func ToRat(v Value) (*big.Rat, error) {
	if r, ok := AsNumber(v); ok {
		return r, nil
	}
	return nil, &kindError{"a number", v}
}

// toBytes returns a byte string, text as UTF-8, or an object's encoding. It must not be changed.
func (e *Env) toBytes(v Value) ([]byte, error) {
	switch v := v.(type) {
	case Bytes:
		return v, nil
	case string:
		return []byte(v), nil
	case Encodable:
		return v.Bytes(e)
	}
	return nil, &kindError{"a byte string", v}
}

// ToList returns the items of anything that has them. They must not be changed.
func (e *Env) ToList(v Value) (List, error) {
	if list, ok := v.(List); ok {
		return list, nil
	}
	items, err := e.Sequence(v)
	if err != nil {
		return nil, err
	}
	if err := e.ReserveItems(items.Len()); err != nil {
		return nil, err
	}
	list := make(List, items.Len())
	for i := range list {
		list[i] = items.At(i)
		if err := e.Spend(list[i]); err != nil {
			return nil, err
		}
	}
	return list, nil
}

// Spend accounts for a value that a long loop has made, and returns an error
// if the loop must stop: the user has interrupted, or memory is full.
func (e *Env) Spend(v Value) error {
	if err := e.ctx.Err(); err != nil {
		return err
	}
	return e.charge(v)
}

// ToInts returns a list or range of integers of machine size. One integer counts as a list of one.
func (e *Env) ToInts(v Value) ([]int, error) {
	const want = "a list of integers"
	switch v.(type) {
	case int, *big.Int:
		n, err := ToInt(v)
		return []int{n}, err
	case field.Vec:
		return nil, &kindError{want, v}
	}
	items, err := e.ToList(v)
	if _, wrong := err.(*kindError); wrong {
		err = &kindError{want, v}
	}
	if err != nil {
		return nil, err
	}
	ints := make([]int, len(items))
	for i, item := range items {
		if ints[i], err = ToInt(item); err != nil {
			return nil, inItem(i, err)
		}
	}
	return ints, nil
}

// inItem names the item of a list that was of the wrong kind.
func inItem(i int, err error) error {
	if wrong, ok := err.(*kindError); ok {
		return wrong.in("item " + limit.Brief(big.NewInt(int64(i))) + " of the list")
	}
	return err
}

// ToWord returns a word over f, from a word, a matrix of one row or column, or a
// list, range or byte string of symbols. It must not be changed.
func (e *Env) ToWord(v Value, f *field.Field) (field.Vec, error) {
	switch v := v.(type) {
	case field.Vec:
		return e.moveWord(v, f)
	case *matrix.Matrix:
		if v.Rows() == 1 {
			return e.moveWord(v.Row(0).Clone(), f)
		}
		if v.Cols() == 1 {
			return e.moveWord(v.Column(0), f)
		}
	case List, Range, Bytes:
		symbols, _ := e.Sequence(v)
		return e.wordOf(symbols, f)
	}
	return field.Vec{}, &kindError{"a word", v}
}

func (e *Env) wordOf(symbols Sequence, f *field.Field) (field.Vec, error) {
	if err := checkWord(f, symbols.Len()); err != nil {
		return field.Vec{}, err
	}
	w := f.NewVec(symbols.Len())
	for i := range w.Len() {
		x, err := e.ToSymbol(symbols.At(i), f)
		if err == nil {
			err = e.ctx.Err()
		}
		if err != nil {
			return w, inItem(i, err)
		}
		w.Set(i, x)
	}
	return w, nil
}

// holdsRows reports whether a list is to be read as a matrix rather than as a word.
func holdsRows(list List) bool {
	if len(list) == 0 {
		return false
	}
	switch list[0].(type) {
	case List, Range, field.Vec, Bytes:
		return true
	}
	return false
}

// ToMatrix returns a matrix over f, from a matrix, a list of rows, or one row. It must not be changed.
func (e *Env) ToMatrix(v Value, f *field.Field) (*matrix.Matrix, error) {
	switch v := v.(type) {
	case *matrix.Matrix:
		return e.moveMatrix(v, f)
	case field.Vec, Range:
		return e.matrixOfRows(List{v}, f)
	case List:
		if len(v) == 0 {
			return nil, report.Errorf("an empty list is not a matrix: it has no width").Hint("zeros(0, n) has no rows and n columns")
		}
		if holdsRows(v) {
			return e.matrixOfRows(v, f)
		}
		return e.matrixOfRows(List{v}, f)
	}
	return nil, &kindError{"a matrix", v}
}

func (e *Env) matrixOfRows(rows List, f *field.Field) (*matrix.Matrix, error) {
	first, err := e.ToWord(rows[0], f)
	if err != nil {
		return nil, inItem(0, err)
	}
	return e.buildMatrix(f, len(rows), first.Len(), func(i int) (field.Vec, error) {
		w, err := e.ToWord(rows[i], f)
		return w, inItem(i, err)
	})
}

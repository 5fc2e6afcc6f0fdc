package value

import (
	"math"
	"math/big"

	"gfrepl/algebra/limit"
)

// A Sequence is the items of a value.
type Sequence interface {
	Len() int
	At(i int) Value
}

// Indexed is a Sequence whose items are made on demand.
type Indexed struct {
	N    int
	Item func(i int) Value
}

// Len returns the number of items.
func (s Indexed) Len() int { return s.N }

// At makes item i.
func (s Indexed) At(i int) Value { return s.Item(i) }

// Enumerate returns the elements of a field or ring of that size.

func Enumerate(size *big.Int, element func(i int) Value) (Sequence, error) {
	if err := limit.CheckBig("the number of elements to go through", size, math.MaxInt); err != nil {
		return nil, err
	}
	return Indexed{int(size.Int64()), element}, nil
}

// Items returns v's items without listing them: the symbols of a word, the
// rows of a matrix, the characters of a string, the elements of a field.
func Items(cx Context, v Value) (Sequence, error) {
	if kind, ok := cx.Kind(v).(Sequential); ok {
		return kind.Items(cx, v)
	}
	if items, ok := v.(Indexed); ok {
		return items, nil
	}
	return nil, Needs(AList, v)
}

// Rebuild returns items, taken from original, as a value of the same kind if it can, and else as a list.
func Rebuild(cx Context, original Value, items List) (Value, error) {
	if kind, ok := cx.Kind(original).(Rebuilder); ok {
		return kind.Rebuild(cx, original, items)
	}
	return items, nil
}

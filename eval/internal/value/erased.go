package value

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/eval/display"
)

// Erasure is embedded in the object that is the symbol ? of a word.
type Erasure struct{}

func (Erasure) isErasure() {}

// IsErasure reports whether v is the symbol ?.
func IsErasure(v Value) bool { return Is[interface{ isErasure() }](v) }

// WithErasures returns the word w with the given positions, in ascending order, erased.
// It takes w over, and zeroes those positions.
func WithErasures(w field.Vec, positions []int) Value {
	if len(positions) == 0 {
		return w
	}
	for _, i := range positions {
		w.Set(i, field.Elem{})
	}
	return Erased{w, positions}
}

type erasedKind struct{ overField }

func (erasedKind) Name(Value) string { return "word" }

func (erasedKind) Size(v Value) int {
	w := v.(Erased)
	return WordSize(w.Word) + len(w.Positions)*wordBytes
}

func (erasedKind) Tree(v Value, _ func(Value) any) any {
	w := v.(Erased)
	return display.Word{Symbols: w.Word, Erasures: w.Positions}
}

func (erasedKind) Items(cx Context, v Value) (Sequence, error) {
	w, erasure := v.(Erased), cx.Erasure()
	return Indexed{w.Word.Len(), func(i int) Value {
		if _, erased := slices.BinarySearch(w.Positions, i); erased {
			return erasure
		}
		return w.Word.Field().Value(w.Word.At(i))
	}}, nil
}

func (erasedKind) Rebuild(cx Context, original Value, items List) (Value, error) {
	return wordKind{}.Rebuild(cx, original, items)
}

// Assign is the slow path, for a word that has or gains erasures.
func (k erasedKind) Assign(cx Context, v Value, indexes List, item Value, _ bool) (Value, error) {
	symbols, err := assignAsList(cx, v, indexes, item)
	if err != nil {
		return nil, err
	}
	return k.Rebuild(cx, v, symbols.(List))
}

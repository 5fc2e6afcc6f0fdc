package value

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

type wordKind struct{ overField }

func (wordKind) Name(Value) string { return "word" }
func (wordKind) Size(v Value) int  { return WordSize(v.(field.Vec)) }

// WordSize returns the bytes that w holds.
func WordSize(w field.Vec) int { return len(w.Words()) * wordBytes }

func (wordKind) Attr(cx Context, v Value, name string) (Value, error) {
	if w := v.(field.Vec); name == "T" {
		return Transpose(cx, matrix.FromRows(w.Field(), w.Len(), []field.Vec{w}))
	}
	return nil, nil
}

func (wordKind) Items(_ Context, v Value) (Sequence, error) {
	w := v.(field.Vec)
	return Indexed{w.Len(), func(i int) Value { return w.Field().Value(w.At(i)) }}, nil
}

func (wordKind) Rebuild(cx Context, original Value, items List) (Value, error) {
	return cx.WordOfSymbols(items, FieldOver(original))
}

func (wordKind) Index(cx Context, v Value, indexes List) (Value, error) {
	w := v.(field.Vec)
	chosen, err := chooseOne(cx, v, indexes, w.Len())
	switch {
	case err != nil:
		return nil, err
	case chosen.single:
		return w.Field().Value(w.At(chosen.first)), nil
	}
	var part Value = pick(w, chosen)
	return part, cx.Charge(part)
}

func pick(w field.Vec, chosen selection) field.Vec {
	if chosen.listed == nil && chosen.step == 1 {
		return w.Slice(chosen.first, chosen.first+chosen.count)
	}
	return w.Pick(chosen.positions())
}

func (wordKind) Assign(cx Context, v Value, indexes List, item Value, inPlace bool) (Value, error) {
	if IsErasure(item) {
		return erasedKind{}.Assign(cx, v, indexes, item, inPlace)
	}
	w := v.(field.Vec)
	chosen, err := chooseOne(cx, v, indexes, w.Len())
	if err != nil {
		return nil, err
	}
	f, err := cx.Widen(w.Field(), item)
	if err != nil {
		return nil, err
	}
	if chosen.single && inPlace && f == w.Field() {
		symbol, err := cx.ToSymbol(item, f)
		if err == nil {
			w.Set(chosen.first, symbol)
		}
		return v, err
	}
	if chosen.single {
		item = List{item}
	}
	symbols, err := cx.ToWord(item, f)
	if err != nil {
		return nil, err
	}
	if symbols.Len() != chosen.count {
		return nil, errCountDiffers(chosen.count, symbols.Len())
	}
	if w, err = cx.MoveWord(w, f); err != nil {
		return nil, err
	}
	if !inPlace {
		w = w.Clone()
	}
	if chosen.listed == nil && chosen.step == 1 {
		w.CopyAt(chosen.first, symbols, 0, chosen.count)
		return w, nil
	}
	for i := range chosen.count {
		w.Set(chosen.at(i), symbols.At(i))
	}
	return w, nil
}

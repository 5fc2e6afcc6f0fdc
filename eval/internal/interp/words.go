package interp

import (
	"gfrepl/algebra/field"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// This file is scalar.go for short words of one field.

// shortWord returns c if it is a word on which arithmetic needs no poll, and that spells no element. Otherwise it returns nil.
func (in *Interp) shortWord(c cell) *field.Vec {
	const longest = 1 << 14 // bits
	w := value.WordIn(c.ref)
	if w == nil || w.Len()*w.Field().Width() > longest || w.Field().Width() > labelBits {
		return nil
	}
	if in.Current.Notation() == field.Digits || w.Field().Notation() == field.Digits || w.Field().Host() != nil {
		return nil
	}
	return w
}

// operateWords returns x op y for a sum, difference or equality of words, or an element times a word. Otherwise it gives nothing.
func (in *Interp) operateWords(op lang.Op, x, y cell) cell {
	u, v := in.shortWord(x), in.shortWord(y)
	switch {
	case !in.IsPlain() || in.HasReadings():
	case op == lang.Multiply && v != nil:
		return in.multiple(x, v)
	case op == lang.Multiply && u != nil:
		return in.multiple(y, u)
	case u == nil || v == nil || u.Field() != v.Field() || u.Len() != v.Len():
	case op == lang.Equal || op == lang.NotEqual:
		return cell{ref: u.Equal(*v) == (op == lang.Equal)}
	case op == lang.Add:
		return in.plusMultiple(u.Words(), field.One(), v)
	case op == lang.Subtract:
		return in.plusMultiple(u.Words(), u.Field().Neg(field.One()), v)
	}
	return cell{}
}

func (in *Interp) multiple(scalar cell, w *field.Vec) cell {
	if f, c := scalar.element(); f == w.Field() {
		return in.plusMultiple(nil, c, w)
	}
	return cell{}
}

// plusMultiple returns c·w plus the word that has this storage, or zeros if it is nil.
func (in *Interp) plusMultiple(start []uint64, c field.Elem, w *field.Vec) cell {
	sum, storage := value.NewWord(w.Field(), w.Len())
	copy(storage, start)
	value.WordIn(sum).AddMul(c, *w)
	in.Memory.Note(value.SmallBytes + 8*len(storage))
	return cell{ref: sum}
}

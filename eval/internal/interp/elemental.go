package interp

import (
	"gfrepl/algebra/field"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// An elemental is an [integral] for sums and products of variables and items that are elements of one field, whose labels
// a cell holds. For anything else it gives a nil field. It is for when "over", explain and the warnings have no say.
type elemental func(in *Interp) (f *field.Field, label uint64)

// mayUseElementals reports whether that is now.
func (in *Interp) mayUseElementals() bool {
	return in.working == nil && in.Over == nil && !in.HasReadings()
}

// label returns the element that v, which may be nil, holds, as an [elemental] does.
func (v *variable) label() (*field.Field, uint64) {
	if v == nil || v.predatesUse {
		return nil, 0
	}
	if v.tag == element {
		return v.ref.(labelled).f, v.n
	}
	return labelOf(v.ref)
}

func labelOf(v Value) (*field.Field, uint64) {
	if x, ok := v.(field.Value); ok && x.Field.Width() <= labelBits {
		return x.Field, x.Elem.Uint64()
	}
	return nil, 0
}

// elemental compiles o. It returns nil for a variable, which is read without that call, and reports false if o has none.
func (o *operand) elemental() (elemental, bool) {
	if o.formula != nil {
		return o.formula.element, o.formula.element != nil
	}
	return nil, o.literal == nil
}

// elementOf compiles left op right, or returns nil.
func elementOf(op lang.Op, left, right *operand) elemental {
	x, xOK := left.elemental()
	y, yOK := right.elemental()
	if !keepsResidues(op) || !xOK || !yOK {
		return nil
	}
	p, q := left.place, right.place
	return func(in *Interp) (f *field.Field, a uint64) {
		if x != nil {
			f, a = x(in)
		} else {
			f, a = in.at(p).label()
		}
		if f == nil {
			return nil, 0
		}
		var g *field.Field
		var b uint64
		if y != nil {
			g, b = y(in)
		} else {
			g, b = in.at(q).label()
		}
		switch {
		case g != f:
			return nil, 0
		case op == lang.Multiply:
			return f, f.Mul(field.Label(a), field.Label(b)).Uint64()
		case f.CharTwo():
			return f, a ^ b
		case op == lang.Add:
			return f, f.Add(field.Label(a), field.Label(b)).Uint64()
		}
		return f, f.Sub(field.Label(a), field.Label(b)).Uint64()
	}
}

// elementItem compiles whole[index], where whole is a variable that holds a word or a list. It returns nil for any other operand.
//
//go:noinline
func elementItem(whole, index *operand) elemental {
	if whole.formula != nil || whole.literal != nil {
		return nil
	}
	p, position := whole.place, index.integer
	return func(in *Interp) (*field.Field, uint64) {
		v := in.at(p).operand().ref
		if w := value.WordIn(v); w != nil && w.Field().Width() <= labelBits {
			if i, ok := position(in); ok && uint(i) < uint(w.Len()) {
				return w.Field(), w.At(i).Uint64()
			}
		} else if list, ok := v.(List); ok && len(list) > 0 && value.Is[field.Value](list[0]) {
			i, ok := position(in)
			return labelOf(itemAt(list, i, ok))
		}
		return nil, 0
	}
}

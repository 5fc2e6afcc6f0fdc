package interp

import (
	"gfrepl/algebra/field"
	"gfrepl/lang"
)

// An elemental is an [integral] for sums and products of variables that hold elements of one field, whose labels
// a cell holds. For anything else it gives a nil field. It is for when "over", explain and the warnings have no say.
type elemental func(in *Interp) (f *field.Field, label uint64)

// elemental compiles o, or returns nil.
func (o *operand) elemental() elemental {
	switch {
	case o.formula != nil:
		return o.formula.element
	case o.literal != nil:
		return nil
	}
	p := o.place
	return func(in *Interp) (*field.Field, uint64) {
		v := in.at(p)
		if v == nil || v.predatesUse {
			return nil, 0
		}
		if v.tag == element {
			return v.ref.(labelled).f, v.n
		}
		if x, ok := v.ref.(field.Value); ok && x.Field.Width() <= labelBits {
			return x.Field, x.Elem.Uint64()
		}
		return nil, 0
	}
}

// elementOf compiles left op right, or returns nil.
func elementOf(op lang.Op, left, right *operand) elemental {
	if !keepsResidues(op) {
		return nil
	}
	x, y := left.elemental(), right.elemental()
	if x == nil || y == nil {
		return nil
	}
	return func(in *Interp) (*field.Field, uint64) {
		f, a := x(in)
		if f == nil {
			return nil, 0
		}
		switch g, b := y(in); {
		case g != f:
			return nil, 0
		case op == lang.Multiply:
			return f, f.Mul(field.Label(a), field.Label(b)).Uint64()
		case op == lang.Add:
			return f, f.Add(field.Label(a), field.Label(b)).Uint64()
		default:
			return f, f.Sub(field.Label(a), field.Label(b)).Uint64()
		}
	}
}

package interp

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// An elemental is an [integral] for arithmetic on variables and items that are elements of one field, whose labels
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

// A source is an operand of an elemental: another, or the variable at a place, or a plain integer that was typed.
type source struct {
	place
	formula   elemental
	literal   int
	isLiteral bool
}

// source reports false if o can be none.
func (o *operand) source() (s source, ok bool) {
	if o.formula != nil {
		return source{formula: o.formula.element}, o.formula.element != nil
	}
	s.place = o.place
	s.literal, s.isLiteral = o.plainLiteral()
	return s, o.literal == nil || s.isLiteral
}

// multipleIn returns the literal as an element of f, or a nil field.
func (s *source) multipleIn(in *Interp, f *field.Field) (*field.Field, uint64) {
	if uint(s.literal) <= 1 {
		return f, uint64(s.literal)
	}
	if x, ok := in.multipleOfOne(intCell(s.literal), f); ok {
		return f, x.Uint64()
	}
	return nil, 0
}

// elementOf compiles left op right, or returns nil.
func elementOf(op lang.Op, left, right *operand) elemental {
	x, xOK := left.source()
	y, yOK := right.source()
	switch {
	case op == lang.Power && xOK && !x.isLiteral && !right.isNeverInteger():
		return elementPower(x, right.integer)
	case op < lang.Add || op > lang.Divide || !xOK || !yOK || x.isLiteral && y.isLiteral:
		return nil
	}
	isSwapped := x.isLiteral // which needs the other's field
	if isSwapped {
		x, y = y, x
	}
	return elementOperation(op, &x, &y, isSwapped)
}

//go:noinline
func elementOperation(op lang.Op, x, y *source, isSwapped bool) elemental {
	return func(in *Interp) (f *field.Field, a uint64) {
		if x.formula != nil {
			f, a = x.formula(in)
		} else {
			f, a = in.at(x.place).label()
		}
		if f == nil {
			return nil, 0
		}
		var g *field.Field
		var b uint64
		if y.formula != nil {
			g, b = y.formula(in)
		} else if !y.isLiteral {
			g, b = in.at(y.place).label()
		} else if g, b = y.multipleIn(in, f); isSwapped {
			a, b = b, a
		}
		switch {
		case g != f || op == lang.Divide && b == 0:
			return nil, 0
		case op == lang.Multiply:
			return f, f.Mul(field.Label(a), field.Label(b)).Uint64()
		case op == lang.Divide:
			return f, f.Div(field.Label(a), field.Label(b)).Uint64()
		case f.CharTwo():
			return f, a ^ b
		case op == lang.Add:
			return f, f.Add(field.Label(a), field.Label(b)).Uint64()
		}
		return f, f.Sub(field.Label(a), field.Label(b)).Uint64()
	}
}

//go:noinline
func elementPower(base source, exponent integral) elemental {
	return func(in *Interp) (f *field.Field, a uint64) {
		if base.formula != nil {
			f, a = base.formula(in)
		} else {
			f, a = in.at(base.place).label()
		}
		if f == nil || a == 0 {
			return nil, 0
		}
		n, ok := exponent(in)
		if !ok {
			return nil, 0
		}
		return f, f.Pow(field.Label(a), int64(n)).Uint64()
	}
}

// equalityOf compiles left op right for elements, as their difference. It returns nil unless op is == or !=.
func equalityOf(op lang.Op, left, right *operand) test {
	difference := elementOf(lang.Subtract, left, right)
	if op != lang.Equal && op != lang.NotEqual || difference == nil {
		return nil
	}
	return func(in *Interp) (holds, ok bool) {
		f, label := difference(in)
		return (label == 0) == (op == lang.Equal), f != nil && in.failure == nil
	}
}

// elementEntry compiles whole[row, column], where whole is no formula.
//
//go:noinline
func elementEntry(whole, row, column *operand) elemental {
	return func(in *Interp) (*field.Field, uint64) {
		m, ok := in.leaf(whole).operand().ref.(*matrix.Matrix)
		if !ok || m.Field().Width() > labelBits {
			return nil, 0
		}
		i, rowKnown := row.integer(in)
		j, columnKnown := column.integer(in)
		if !rowKnown || !columnKnown || !isEntry(m, intCell(i), intCell(j)) {
			return nil, 0
		}
		return m.Field(), m.At(i, j).Uint64()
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

package interp

import (
	"cmp"

	"gfrepl/algebra/field"
	"gfrepl/eval/internal/arith"
	"gfrepl/lang"
)

// Arithmetic on numbers and on elements of one field is most of what loops do. This
// file has the cases that can draw no error, warning or working. For any other its functions
// report false and have no effect, and package arith gives the answer.

// smallInt returns c if it is a machine integer that cannot stand for an element of the current field.
func (in *Interp) smallInt(c cell) (int, bool) {
	if c.tag == notedInt {
		return in.PlainInt(c.ref)
	}
	return c.int(), c.tag == plainInt
}

// operateScalars returns x op y, for mod or an operator of a chain.
func (in *Interp) operateScalars(op lang.Op, x, y cell) (cell, bool) {
	if x.isInt() && y.isInt() {
		_, xSmall := in.smallInt(x)
		_, ySmall := in.smallInt(y)
		c, ok := arith.OperateSmall(op, x.int(), y.int())
		return intCell(c), ok && (xSmall && ySmall || op == lang.Mod || op == lang.Quotient)
	}
	f, a := x.element()
	g, b := y.element()
	if f == nil || f != g || f.Width() > quickWidth || in.Over != nil || in.HasReadings() {
		f, a, b = in.elements(x, y)
	}
	switch {
	case f == nil:
	case op == lang.Multiply:
		return elementCell(f, f.Mul(a, b)), true
	case op == lang.Add:
		return elementCell(f, f.Add(a, b)), true
	case op == lang.Subtract:
		return elementCell(f, f.Sub(a, b)), true
	case op == lang.Divide && !b.IsZero():
		return elementCell(f, f.Div(a, b)), true
	}
	return cell{}, false
}

// suitsRegisters reports whether c may be a number, and could not stand for an element.
func (in *Interp) suitsRegisters(c cell) bool {
	if c.tag == boxed || c.tag == notedInt {
		return c.ref != nil && (in.Current.IsPrime() || !arith.IsBitPattern(c.ref))
	}
	return c.tag == plainInt || c.tag == interim
}

// operateFigures returns x op y, for numbers of any kind, in the registers. Otherwise it gives nothing.
func (in *Interp) operateFigures(op lang.Op, x, y cell) cell {
	if !in.suitsRegisters(x) || !in.suitsRegisters(y) || in.Rec != nil || in.HasReadings() {
		return cell{}
	}
	a, b := x.figure(), y.figure()
	if op >= lang.Mod {
		return orNothing(in.Registers.Operate(in.Ctx, op, a, b))
	}
	if order, ok := in.Registers.Compare(in.Ctx, a, b); ok {
		return cell{ref: arith.Ordered(op, order)}
	}
	return cell{}
}

func orNothing(x arith.Figure, ok bool) cell {
	if !ok {
		return cell{}
	}
	return figureCell(x)
}

// kept returns c out of the registers, and clears them.
func (in *Interp) kept(c cell) cell {
	if c.tag == interim {
		v, bytes := in.Registers.Keep(arith.Figure{Ref: c.ref})
		c = cell{ref: v}
		in.Memory.Note(bytes)
	}
	in.Registers.Clear()
	return c
}

// compareScalars returns x op y, for a comparison other than "in".
func (in *Interp) compareScalars(op lang.Op, x, y cell) (holds, ok bool) {
	if x.isInt() && y.isInt() {
		return arith.Ordered(op, cmp.Compare(x.int(), y.int())), true
	}
	if op != lang.Equal && op != lang.NotEqual {
		return false, false
	}
	switch u := x.ref.(type) {
	case bool:
		v, ok := y.ref.(bool)
		return (u == v) == (op == lang.Equal), ok
	case string:
		const short = 1 << 10 // or else it is followed by a poll
		v, ok := y.ref.(string)
		return len(u) < short && (u == v) == (op == lang.Equal), ok && len(u) < short
	}
	f, a, b := in.elements(x, y)
	return (a == b) == (op == lang.Equal), f != nil
}

// quickWidth is the most bits of a label whose arithmetic need not be followed by a poll.
const quickWidth = 1 << 10

// ownElement returns c if it is an element of which "over" and the warnings have nothing to say, and else a nil field.
func (in *Interp) ownElement(c cell) (*field.Field, field.Elem) {
	f, x := c.element()
	if f == nil || c.tag == boxed && (f.Width() > quickWidth || in.CameOfReading(c.ref)) || !in.suitsOver(f) {
		return nil, x
	}
	return f, x
}

// suitsOver is [arith.Engine.CheckOver] for the plain cases.
func (in *Interp) suitsOver(f *field.Field) bool {
	if in.Over == f {
		in.FieldUses++
	}
	return in.Over == nil || in.Over == f
}

// elements returns two elements of one field, or one and an integer, in that field; or else a nil field.
func (in *Interp) elements(x, y cell) (f *field.Field, a, b field.Elem) {
	var ok bool
	if x.tag == plainInt {
		if f, b = in.ownElement(y); f != nil {
			a, ok = in.multipleOfOne(x, f)
		}
	} else if f, a = in.ownElement(x); f != nil && y.tag == plainInt {
		b, ok = in.multipleOfOne(y, f)
	} else if f != nil {
		var g *field.Field
		g, b = in.ownElement(y)
		ok = f == g || g != nil && f.Equal(g)
	}
	if !ok {
		return nil, a, b
	}
	return f, a, b
}

// multipleOfOne returns the element that a plain integer is when it meets one of f.
func (in *Interp) multipleOfOne(c cell, f *field.Field) (field.Elem, bool) {
	if c.n <= 1 {
		return field.Label(c.n), true
	}
	if p := f.Char(); c.int() > 0 && (!p.IsUint64() || c.n < p.Uint64()) {
		return field.Label(c.n), true
	}
	if !f.IsPrime() || f.IsBinary() || !in.Current.IsPrime() {
		return field.Elem{}, false
	}
	return f.FromInt(int64(c.int())), true
}

// symbol returns c as a symbol of a word over f, where an integer is a label.
func symbol(c cell, f *field.Field) (field.Elem, bool) {
	if !c.isInt() {
		g, x := c.element()
		return x, g == f
	}
	q := f.Size()
	return field.Label(c.n), c.int() >= 0 && f.Host() == nil && (!q.IsUint64() || c.n < q.Uint64())
}

// raiseScalar returns base^n.
func (in *Interp) raiseScalar(base cell, n int) (cell, bool) {
	if a, ok := in.smallInt(base); ok {
		c, ok := arith.OperateSmall(lang.Power, a, n)
		return intCell(c), ok
	}
	f, x := in.ownElement(base)
	if f == nil || f.Width() > labelBits || x.IsZero() {
		return cell{}, false
	}
	return elementCell(f, f.Pow(x, int64(n))), true
}

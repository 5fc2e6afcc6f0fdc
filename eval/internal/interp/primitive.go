package interp

import (
	"math"

	"gfrepl/algebra/field"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/reals"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A primitive is a built-in so quick that calling it would be most of its cost. A formula
// does its common cases as one of these operators. Those before least take one argument.
const (
	lengthOf = indexing + 1 + iota
	weightOf
	textOf
	wholePart
	absolute
	floorOf
	squareRoot
	logarithm
	binaryLogarithm
	exponential
	least
	greatest
	exclusiveOr
)

// primitive returns the operator for a built-in's name, or 0.
func primitive(name string) lang.Op {
	for i, known := range [...]string{"len", "weight", "str", "int", "abs", "floor", "sqrt", "ln", "log2", "exp", "min", "max", "xor"} {
		if name == known {
			return lengthOf + lang.Op(i)
		}
	}
	return 0
}

// primitiveOf returns the name of the primitive that n calls unless a global hides it, and that global's slot; or else "".
func (c compiler) primitiveOf(n *callNode) (name string, slot int) {
	callee, ok := n.callee.(*nameNode)
	if !ok || callee.builtin == nil || callee.nearest.hops != topLevel || !c.host.IsPrimitive(callee.builtin) {
		return "", 0
	}
	return callee.name.Name, callee.nearest.index
}

// meansPrimitive reports whether the name in a slot is the built-in, and "over" and explain have no say.
func (in *Interp) meansPrimitive(slot int) bool {
	return in.globals.existing(slot) == nil && in.IsPlain()
}

// primitiveCall returns n as a formula, or nil.
func (c compiler) primitiveCall(n *callNode) *formula {
	name, slot := c.primitiveOf(n)
	step, count := operation{op: primitive(name), slot: slot}, 1
	if step.op >= least {
		count = 2
	}
	if step.op == 0 || len(n.args) != count || n.args[0].operand == nil || n.args[count-1].operand == nil {
		return nil
	}
	x, y := n.args[0].operand, n.args[count-1].operand
	if count == 2 {
		step.operand = *y
	}
	f := x.followedBy(step)
	switch {
	case f == nil:
	case step.op == lengthOf:
		f.integer, f.isNeverInteger = integerLength(x, slot), false
		f.result = f.integer
	case step.op == weightOf:
		f.integer, f.isNeverInteger = integerWeight(x, slot), false
		f.result = f.integer
	case step.op == wholePart:
		f.integer, f.isNeverInteger = integerLabel(x, slot), false
		f.result = f.integer
	case step.op == absolute:
		f.integer = integerAbsolute(x.integer, slot)
		f.result = f.integer
	case step.op == exclusiveOr:
		f.integer = integerXor(x.integer, y.integer, slot)
		f.result = f.integer
	case step.op >= least:
		if f.integer = integerExtreme(step.op == least, x.integer, y.integer, slot); x.isComputed() && y.isComputed() {
			f.result = f.integer
		}
	default:
		f.isNeverInteger, f.hasRealFunction = true, step.op >= squareRoot
	}
	return f
}

// handsOn reports whether f's result may be one of its operands itself.
func (f *formula) handsOn() bool {
	op := f.last().op
	return op == absolute || op == least || op == greatest
}

// isComputed reports whether o is a formula whose result has no note.
func (o *operand) isComputed() bool {
	return o.formula != nil && lang.Mod <= o.formula.last().op && o.formula.last().op < lang.Negate
}

// negativeOf returns the formula -x, or nil.
func negativeOf(x *operand) *formula {
	if x == nil {
		return nil
	}
	f := x.followedBy(operation{op: lang.Negate})
	if f == nil {
		return nil
	}
	n := x.integer
	f.integer = func(in *Interp) (int, bool) { a, ok := n(in); return -a, ok && a != math.MinInt }
	if x.isComputed() { // else -u is typed as much as u is
		f.result = f.integer
	}
	return f
}

//go:noinline
func integerLength(x *operand, slot int) integral {
	switch {
	case x.formula != nil && x.formula.item != nil:
		item := x.formula.item
		return func(in *Interp) (int, bool) { return in.length(item(in), slot) }
	case x.formula != nil:
		return noInteger
	}
	return func(in *Interp) (int, bool) { return in.length(in.leaf(x).operand().ref, slot) }
}

func (in *Interp) length(v Value, slot int) (n int, ok bool) {
	switch v := v.(type) {
	case List:
		n, ok = len(v), true
	case field.Vec:
		n, ok = v.Len(), true
	case value.Bytes:
		n, ok = len(v), true
	case string:
		n, ok = len(v), in.Texts().IsASCII(v)
	}
	return n, ok && in.meansPrimitive(slot)
}

//go:noinline
func integerWeight(x *operand, slot int) integral {
	if x.formula != nil {
		return noInteger
	}
	return func(in *Interp) (int, bool) { return in.weight(in.leaf(x).operand(), slot) }
}

func (in *Interp) weight(c cell, slot int) (n int, ok bool) {
	if w := in.shortWord(c); w != nil && in.meansPrimitive(slot) {
		return w.Weight(), true
	}
	return 0, false
}

//go:noinline
func integerLabel(x *operand, slot int) integral {
	return func(in *Interp) (int, bool) {
		var c cell
		if x.formula == nil {
			c = in.leaf(x).operand()
		} else if e := x.formula.element; e != nil && in.mayUseElementals() {
			if f, label := e(in); f != nil {
				c = cell{labelled{f}, label, element}
			}
		}
		c = labelCell(c)
		return c.int(), c.isInt() && in.meansPrimitive(slot) && !in.HasReadings()
	}
}

// labelCell returns int(c), for a machine integer or an element whose label is one. Otherwise it gives nothing.
func labelCell(c cell) cell {
	if c.isInt() {
		return intCell(c.int())
	}
	if f, x := c.element(); f != nil && f.Host() == nil && f.Width() <= labelBits && x.Uint64() <= math.MaxInt {
		return intCell(int(x.Uint64()))
	}
	return cell{}
}

//go:noinline
func integerAbsolute(x integral, slot int) integral {
	return func(in *Interp) (int, bool) {
		a, ok := x(in)
		return max(a, -a), ok && a != math.MinInt && in.meansPrimitive(slot)
	}
}

//go:noinline
func integerExtreme(isLeast bool, x, y integral, slot int) integral {
	return func(in *Interp) (int, bool) {
		a, ok := x(in)
		if !ok {
			return 0, false
		}
		b, ok := y(in)
		if (b < a) == isLeast {
			a = b
		}
		return a, ok && in.meansPrimitive(slot)
	}
}

//go:noinline
func integerXor(x, y integral, slot int) integral {
	return func(in *Interp) (int, bool) {
		a, ok := x(in)
		if !ok {
			return 0, false
		}
		b, ok := y(in)
		return a ^ b, ok && in.meansPrimitive(slot)
	}
}

// workPrimitive does a step that is a primitive or a negation.
func (in *Interp) workPrimitive(s *operation, x cell) cell {
	switch {
	case s.op == lang.Negate:
		return in.negative(x)
	case s.op == lengthOf:
		n, ok := in.length(x.ref, s.slot)
		return orNothing(arith.Figure{N: n}, ok)
	case s.op == weightOf:
		n, ok := in.weight(x, s.slot)
		return orNothing(arith.Figure{N: n}, ok)
	case s.op == exclusiveOr:
		y := in.valueOf(&s.operand)
		return orNothing(arith.Figure{N: x.int() ^ y.int()}, x.isInt() && y.isInt() && in.meansPrimitive(s.slot))
	case !in.meansPrimitive(s.slot) || in.HasReadings() || x.tag == notedInt:
		return cell{}
	case s.op >= least:
		return in.extreme(s.op, x, in.valueOf(&s.operand))
	case s.op == textOf && x.isInt():
		return cell{ref: value.Numeral(x.int())}
	case s.op == wholePart:
		return labelCell(x)
	}
	a, ok := x.figure(), in.suitsRegisters(x)
	switch {
	case !ok || s.op == textOf:
		ok = false
	case s.op == absolute:
		return in.absolute(x)
	case s.op == floorOf:
		a, ok = in.Registers.Floor(a)
	case s.op == squareRoot && x.isInt() && !in.Current.IsBinary(): // where an integer may be an element
		ok = false
	case s.op == squareRoot:
		a, ok = in.Registers.Sqrt(in.Ctx, a)
	case s.op == logarithm:
		a, ok = in.Registers.Apply(in.Ctx, (*reals.Scratch).Ln, a)
	case s.op == binaryLogarithm:
		a, ok = in.Registers.Log2(in.Ctx, a)
	case s.op == exponential:
		a, ok = in.Registers.Apply(in.Ctx, (*reals.Scratch).Exp, a)
	}
	return orNothing(a, ok)
}

func (in *Interp) negative(x cell) cell {
	if in.working != nil || x.tag == notedInt || value.TypedBase(x.ref) != 0 {
		return cell{}
	}
	if x.tag != interim {
		if c, ok := in.operateScalars(lang.Subtract, intCell(0), x); ok {
			return c
		}
	}
	return in.operateFigures(lang.Multiply, intCell(-1), x)
}

func (in *Interp) absolute(x cell) cell {
	switch isNegative, ok := in.operateFigures(lang.Less, x, intCell(0)).ref.(bool); {
	case !ok:
		return cell{}
	case isNegative:
		return in.operateFigures(lang.Multiply, intCell(-1), x)
	case value.IsInteger(x.ref): // whose note is dropped
		return in.operateFigures(lang.Multiply, intCell(1), x)
	}
	return x
}

// extreme returns the least or the greatest of two numbers, or the first if they are equal.
func (in *Interp) extreme(op lang.Op, x, y cell) cell {
	first, second := y, x
	if op == greatest {
		first, second = x, y
	}
	takesY, ok := first.int() < second.int(), true
	if !x.isInt() || !y.isInt() {
		takesY, ok = in.operateFigures(lang.Less, first, second).ref.(bool)
	}
	switch {
	case !ok:
		return cell{}
	case takesY:
		return y
	}
	return x
}

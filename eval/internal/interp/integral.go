package interp

import (
	"math/bits"
	"strings"

	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// Most formulas in a loop meet only plain integers. So each is also compiled to closures,
// which have chosen their operator already and pass no cells. Go inlines nothing in the closures of a
// function that it has inlined, so the short functions that make them are marked noinline.

// An integral gives a formula's result, if that and all its operands are plain integers.
// Otherwise it reports false. It has no effects.
type integral func(in *Interp) (n int, ok bool)

// A test is the same for a condition.
type test func(in *Interp) (holds, ok bool)

func noInteger(*Interp) (int, bool) { return 0, false }

// plain returns c if it is an integer that can stand for no element.
func (c *cell) plain(in *Interp) (int, bool) {
	return c.int(), c.tag == plainInt || c.tag == notedInt && in.Current.IsPrime()
}

func integerAt(p place) integral {
	switch i := p.index; p.hops {
	case 0:
		return func(in *Interp) (int, bool) { return in.scope.vars[i].plain(in) }
	case 1:
		return func(in *Interp) (int, bool) { return in.scope.parent.vars[i].plain(in) }
	case 2:
		return func(in *Interp) (int, bool) { return in.scope.parent.parent.vars[i].plain(in) }
	}
	return func(in *Interp) (int, bool) {
		if v := in.at(p); v != nil {
			return v.plain(in)
		}
		return 0, false
	}
}

// plainLiteral returns o if it is a plain integer that was typed.
func (o *operand) plainLiteral() (int, bool) {
	if o.literal == nil {
		return 0, false
	}
	return o.literal.int(), o.literal.tag == plainInt
}

// isInnermost reports whether o is a variable of the innermost scope, as a parameter or a loop's own is.
func (o *operand) isInnermost() bool { return o.formula == nil && o.literal == nil && o.hops == 0 }

// integerOf compiles left op right.
func integerOf(op lang.Op, left, right *operand) integral {
	b, ok := right.plainLiteral()
	if right.formula != nil && (op == lang.Mod || op == lang.Quotient) { // which give way to a working themselves
		b, ok = right.formula.constant.int(), right.formula.constant.tag == plainInt
	}
	if ok && b > 0 && (isHalf(b) || op != lang.Multiply) {
		if f := withLiteral(op, left, right, b); f != nil {
			return f
		}
	}
	switch x, y := left.integer, right.integer; {
	case op == lang.Mod:
		long := remainderOf(left, right)
		return func(in *Interp) (int, bool) {
			a, ok := x(in)
			if !ok {
				return long(in)
			}
			if m, ok := y(in); ok && m > 0 && in.working == nil {
				return arith.Remainder(a, m), true
			}
			return 0, false
		}
	case op == lang.Add:
		return func(in *Interp) (int, bool) {
			if a, ok := x(in); ok {
				b, ok := y(in)
				return a + b, ok && (a+b > a) == (b > 0)
			}
			return 0, false
		}
	case op == lang.Subtract:
		return func(in *Interp) (int, bool) {
			if a, ok := x(in); ok {
				b, ok := y(in)
				return a - b, ok && (a-b < a) == (b > 0)
			}
			return 0, false
		}
	default:
		return func(in *Interp) (int, bool) {
			a, ok := x(in)
			if !ok {
				return 0, false
			}
			switch b, ok := y(in); {
			case !ok:
			case op == lang.Multiply && isHalf(a) && isHalf(b):
				return a * b, true
			case in.working == nil:
				return arith.OperateSmall(op, a, b)
			}
			return 0, false
		}
	}
}

// withLiteral compiles left op right, where right is b > 0 that [isHalf] if op is a product. It returns nil if knowing b saves little.
func withLiteral(op lang.Op, left, right *operand, b int) integral {
	x, i := left.integer, left.index
	switch shift, isPowerOfTwo := uint(bits.TrailingZeros(uint(b))), b&(b-1) == 0; {
	case op == lang.Add && left.isInnermost():
		return func(in *Interp) (int, bool) { a, ok := in.scope.vars[i].plain(in); return a + b, ok && a+b > a }
	case op == lang.Subtract && left.isInnermost():
		return func(in *Interp) (int, bool) { a, ok := in.scope.vars[i].plain(in); return a - b, ok && a-b < a }
	case op == lang.Add:
		return func(in *Interp) (int, bool) { a, ok := x(in); return a + b, ok && a+b > a }
	case op == lang.Subtract:
		return func(in *Interp) (int, bool) { a, ok := x(in); return a - b, ok && a-b < a }
	case op == lang.Multiply:
		return func(in *Interp) (int, bool) {
			a, ok := x(in)
			if !ok || isHalf(a) {
				return a * b, ok
			}
			c, ok := arith.OperateSmall(op, a, b)
			return c, ok && in.working == nil
		}
	case op == lang.Mod:
		long := remainderOf(left, right)
		return func(in *Interp) (int, bool) {
			a, ok := x(in)
			switch {
			case !ok:
				return long(in)
			case isPowerOfTwo:
				return a & (b - 1), in.working == nil
			}
			return arith.Remainder(a, b), in.working == nil
		}
	case op == lang.Quotient && isPowerOfTwo:
		return func(in *Interp) (int, bool) { a, ok := x(in); return a >> shift, ok && in.working == nil }
	}
	return nil
}

// isHalf reports whether n has at most half the bits of a machine integer, so that a product of two such is one.
func isHalf(n int) bool {
	const half = bits.UintSize / 2
	return n<<half>>half == n
}

// listItem compiles whole[index], where whole is a list, string or byte string in a variable, or a list in such a list. Anything else gives nil.
//
//go:noinline
func listItem(whole, index *operand) func(in *Interp) Value {
	position, p := index.integer, whole.place
	switch {
	case whole.formula != nil && whole.formula.item != nil:
		outer := whole.formula.item
		return func(in *Interp) Value {
			if list, ok := outer(in).(List); ok {
				i, ok := position(in)
				return itemAt(list, i, ok)
			}
			return nil
		}
	case whole.formula != nil || whole.literal != nil:
		return nil
	}
	return func(in *Interp) Value {
		switch items := in.at(p).operand().ref.(type) {
		case List:
			i, ok := position(in)
			return itemAt(items, i, ok)
		case value.Bytes:
			if i, ok := position(in); ok && uint(i) < uint(len(items)) {
				return value.Byte(items[i])
			}
		case string:
			if i, ok := position(in); ok && uint(i) < uint(len(items)) && in.Texts().IsASCII(items) {
				return value.Letter(items[i])
			}
		}
		return nil
	}
}

// itemAt returns list[i], or nil unless i is known and in range.
func itemAt(list List, i int, isKnown bool) Value {
	if isKnown && uint(i) < uint(len(list)) {
		return list[i]
	}
	return nil
}

//go:noinline
func integerItem(item func(in *Interp) Value) integral {
	if item == nil {
		return noInteger
	}
	return func(in *Interp) (int, bool) {
		v := item(in)
		n, ok := v.(int)
		return n, ok && (!value.MayDoubt(v) || in.Current.IsPrime()) && in.working == nil
	}
}

// A relation is a comparison of plain integers.
type relation struct {
	ifLess, ifEqual, ifGreater bool
	isDoubted                  bool // it may be meant as a congruence
}

func (r relation) decide(in *Interp, a, b int) (holds, ok bool) {
	if holds = r.ifEqual; a < b {
		holds = r.ifLess
	} else if a > b {
		holds = r.ifGreater
	}
	return holds, in.failure == nil && !(r.isDoubted && in.Chosen)
}

// comparisonOf compiles left op right.
func comparisonOf(op lang.Op, left, right *operand, isDoubted bool) test {
	r := relation{arith.Ordered(op, -1), arith.Ordered(op, 0), arith.Ordered(op, 1), isDoubted}
	x, y, i := left.integer, right.integer, left.index
	switch b, isLiteral := right.plainLiteral(); {
	case right.literal != nil && value.Is[string](right.literal.ref):
		return textComparison(op, left, right.literal.ref.(string))
	case isLiteral && left.isInnermost():
		return func(in *Interp) (holds, ok bool) {
			if a, ok := in.scope.vars[i].plain(in); ok {
				return r.decide(in, a, b)
			}
			return false, false
		}
	case isLiteral:
		return func(in *Interp) (holds, ok bool) {
			if a, ok := x(in); ok {
				return r.decide(in, a, b)
			}
			return false, false
		}
	}
	return func(in *Interp) (holds, ok bool) {
		if a, ok := x(in); ok {
			if b, ok := y(in); ok {
				return r.decide(in, a, b)
			}
		}
		return false, false
	}
}

// textComparison compiles left op text.
//
//go:noinline
func textComparison(op lang.Op, left *operand, text string) test {
	return func(in *Interp) (holds, ok bool) {
		var v Value
		if left.formula == nil {
			v = in.leaf(left).operand().ref
		} else if left.formula.item != nil {
			v = left.formula.item(in)
		}
		s, ok := v.(string)
		return ok && arith.Ordered(op, strings.Compare(s, text)), ok && in.failure == nil
	}
}

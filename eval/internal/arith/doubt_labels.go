package arith

import (
	"fmt"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// Two hex literals are labels, but a name for one, or a decimal beside it, is an integer. This file warns where that differs.

// typedBase is [value.TypedBase], but 0 for a result that has two readings.
func typedBase(v Value) int {
	if x, doubted := value.DoubtedElement(v); doubted && (x.Field.Host() != nil || v.(int) < 0 || x.Elem != field.Label(uint64(v.(int)))) {
		return 0
	}
	return value.TypedBase(v)
}

// A hexDoubt is the last operation on integers that would give something else on the elements that they label.
type hexDoubt struct {
	place   lang.Span
	integer Value // nil if there is no doubt
	element field.Value
}

// asLabel returns the element of the current field that v is if its hex integers are labels.
// Beside a result that would have been an element already, any integer is read as one.
// In a product with a hex value, so is one that is a label: 2 * 0x87 is how xtime is written.
func (e *Engine) asLabel(op lang.Op, v, beside Value) (field.Value, bool) {
	f := e.Current
	if x, doubted := value.DoubtedElement(v); doubted {
		return x, x.Field == f
	}
	base := value.TypedBase(v)
	if op == lang.Multiply && value.TypedBase(beside) == value.HexBase {
		base = value.HexBase
	}
	if _, besideElement := value.DoubtedElement(beside); base != value.HexBase && !besideElement {
		return field.Value{}, false
	}
	n, whole := value.AsInteger(v)
	if !whole || f.Host() == nil && n.CmpAbs(f.Size()) >= 0 {
		return field.Value{}, false
	}
	x, err := e.integerToElem(n, base, f)
	return f.Value(x), err == nil
}

// followLabels returns result, which is x op y on numbers. If they were typed in hex, it works
// the same in the current field, and notes a difference for [Engine.TellHexDoubt].
func (e *Engine) followLabels(op lang.Op, x, y Operand, result Value) Value {
	if startsTotal(op, x) && value.TypedBase(y.Value) == value.HexBase {
		return y.Value
	}
	element, ok := e.onLabels(op, x.Value, y.Value)
	if !ok {
		return result
	}
	n, whole := value.AsInteger(result)
	label, err := e.Label(element)
	agree := whole && err == nil && label.Cmp(n) == 0
	if !agree {
		e.hexDoubt = hexDoubt{e.PlaceOf(x, y), result, element}
	}
	if small, ok := result.(int); ok {
		return value.Doubted(small, element)
	}
	if agree {
		return value.Typed(result, value.HexBase)
	}
	return result
}

// startsTotal reports whether x is the 0 or 1 typed to start a sum or a product, or the 2 * 0 that starts Horner's rule.
func startsTotal(op lang.Op, x Operand) bool {
	const decimal = 10
	typed := value.TypedBase(x.Value) == decimal
	return op == lang.Add && x.Value == Value(0) && (typed || value.Is[*lang.Binary](Bare(x.Expr))) || op == lang.Multiply && x.Value == Value(1) && typed
}

// onLabels returns x op y as hex literals would give it, if they would give an element.
func (e *Engine) onLabels(op lang.Op, x, y Value) (element field.Value, ok bool) {
	a, ok := e.asLabel(op, x, y)
	if ok && op != lang.Power {
		y, ok = e.asLabel(op, y, x)
	}
	if !ok || op == lang.Mod || op == lang.Quotient {
		return element, false
	}
	v, err := e.OperateQuietly(op, a, y)
	element, ok = v.(field.Value)
	return element, ok && err == nil
}

// TellHexDoubt warns of the last operation whose two readings differed, if there was one.
// It waits for the end of a sum or product, so as to give both values of the whole.
func (e *Engine) TellHexDoubt() error {
	if e.hexDoubt.integer == nil {
		return nil
	}
	return e.tellHexDoubt()
}

// HasHexDoubt reports whether there is such an operation.
func (e *Engine) HasHexDoubt() bool { return e.hexDoubt.integer != nil }

// DropHexDoubt forgets that operation, since what follows it shows that integers were meant.
func (e *Engine) DropHexDoubt() { e.hexDoubt.integer = nil }

func (e *Engine) tellHexDoubt() error {
	d := e.hexDoubt
	e.hexDoubt = hexDoubt{}
	return e.Warn(d.place, func() *report.Error {
		f := d.element.Field
		return report.Errorf("this is worked in the integers, and is %s; as labels of elements of %s they give %s",
			e.hexBrief(d.integer), diag.FieldName(f), e.hexBrief(d.element)).
			Hint("write F(v) for each element, where F = %s, or int(v) for each integer; F(L) makes a word of a list or byte string", diag.Clip(f.String()))
	})
}

// hexBrief returns an integer or an element as it prints, and in hex if that is short.
func (e *Engine) hexBrief(v Value) string {
	text := e.Brief(v)
	n, ok := value.AsInteger(v)
	if x, isElement := v.(field.Value); isElement {
		label, err := e.Label(x)
		n, ok = label, err == nil
	}
	if hex := fmt.Sprintf("%#04x", n); ok && hex != text && len(hex) <= diag.QuoteWidth {
		return text + " (" + hex + ")"
	}
	return text
}

// doubtReducedLabel doubts an integer n that the prime field f reduces, though it was typed as labels are.
func (e *Engine) doubtReducedLabel(n *big.Int, o Operand, f *field.Field) {
	e.Warnings.Hold(e.PlaceOf(o, o), func() *report.Error {
		return report.Errorf("%s is reduced to %s in %s; it was typed as a label is, and as a label it is not an element there",
			e.hexBrief(o.Value), e.Brief(f.Value(f.FromBigInt(n))), diag.FieldName(f)).
			Hint("write (v mod %s) for the remainder, F(v) for the element of a larger field F, or poly(v) for the polynomial with that label", limit.Brief(f.Char()))
	})
}

// doubtNamedPoint warns of p(v), where p is over f and v names an integer that would be a label
// of the larger current field if it were written out. It returns v with that doubt settled.
func (e *Engine) doubtNamedPoint(p Poly, point Operand, f *field.Field) (Operand, error) {
	base, larger := typedBase(point.Value), e.Current
	if base == 0 || base != value.HexBase && !typesLabels(larger) || !f.IsPrime() || larger.IsPrime() || !larger.Contains(f) {
		return point, nil
	}
	n, _ := value.AsInteger(point.Value)
	label, err := e.integerToElem(n, base, larger)
	if err != nil || n.CmpAbs(f.Char()) < 0 {
		return point, nil
	}
	reduced := f.Value(f.FromBigInt(n))
	return Operand{Value: reduced, Expr: point.Expr}, e.Warn(e.PlaceOf(point, point), func() *report.Error {
		lifted, err := e.MovePoly(p.Poly, larger)
		if err != nil {
			return nil
		}
		return report.Errorf("a named %s is an integer, which is %s in %s, and the value there is %s; at the element of %s with that label the value is %s",
			e.hexBrief(point.Value), e.Brief(reduced), diag.FieldName(f), e.Brief(f.Value(p.Eval(reduced.Elem))), diag.FieldName(larger), e.hexBrief(larger.Value(lifted.Eval(label)))).
			Hint("write F(v) for the element, where F = %s, or (v mod %s) for the remainder", diag.Clip(larger.String()), limit.Brief(f.Char()))
	})
}

// IsBitPattern reports whether v is an integer that was typed in hex or binary, or is a byte.
func IsBitPattern(v Value) bool {
	base := value.TypedBase(v)
	return base == value.HexBase || base == 2
}

// DoubtXor warns of x ^ y between two bit patterns, which C reads as exclusive or. The parser has doubted a literal y.
func (e *Engine) DoubtXor(x, y Operand) error {
	if !IsBitPattern(x.Value) || !IsBitPattern(y.Value) || literalBase(y.Expr) != 0 {
		return nil
	}
	return e.Warn(e.PlaceOf(x, y), func() *report.Error {
		a, _ := value.AsInteger(x.Value)
		b, _ := value.AsInteger(y.Value)
		return report.Errorf("^ is a power, so this is %s to the power of %s; as exclusive or it is %s", e.Brief(a), e.Brief(b), e.hexBrief(new(big.Int).Xor(a, b))).
			Hint("write xor(u, v) for exclusive or, or int(u)^int(v) for the power")
	})
}

// NoteHighFirst remembers that the word w is a number written with its highest bit first, and returns it.
func (e *Engine) NoteHighFirst(w field.Vec) Value {
	const longest = 4096 // bits, beyond which it is data and not a number
	var v Value = w
	if w.Len() <= longest {
		copy(e.highFirst[1:], e.highFirst[:])
		e.highFirst[0] = v
	}
	return v
}

// IsHighFirst reports whether v is one of the latest words given to [Engine.NoteHighFirst].
func (e *Engine) IsHighFirst(v Value) bool {
	return slices.ContainsFunc(e.highFirst[:], func(w Value) bool { return w != nil && value.SameBox(v, w) })
}

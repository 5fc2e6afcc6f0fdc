package arith

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// An Operand is a value with the expression that gave it, if any, since how an
// integer is written decides which element it means.
type Operand struct {
	Value Value
	Expr  lang.Expr
}

// item returns v, the i-th item of the list o, with its own expression if o is written out.
func (o Operand) item(i int, v Value) Operand {
	if list, ok := Bare(o.Expr).(*lang.List); ok && i < len(list.Items) {
		return Operand{Value: v, Expr: list.Items[i]}
	}
	return Operand{Value: v}
}

// Bare returns expr without the parentheses around it.
func Bare(expr lang.Expr) lang.Expr {
	for {
		paren, ok := expr.(*lang.Paren)
		if !ok {
			return expr
		}
		expr = paren.X
	}
}

// literalBase returns the base of an integer literal, which may be negated, or 0 for any other expression.
func literalBase(expr lang.Expr) int {
	switch expr := Bare(expr).(type) {
	case *lang.Integer:
		return expr.Base
	case *lang.Unary:
		if n, ok := Bare(expr.X).(*lang.Integer); ok {
			return n.Base
		}
	}
	return 0
}

// fromLabel returns the element of f with label n. A subfield that is written
// as a larger field is, takes that field's labels.
func (e *Engine) fromLabel(n *big.Int, f *field.Field) (field.Elem, error) {
	host := f.Host()
	if host == nil {
		return f.FromLabel(n)
	}
	x, err := e.fromLabel(n, host)
	if err != nil {
		return x, err
	}
	return e.moveElem(host.Value(x), f)
}

// Label returns the label of x, which fromLabel reads back.
func (e *Engine) Label(x field.Value) (*big.Int, error) {
	host := x.Field.Host()
	if host == nil {
		return x.Elem.Big(), nil
	}
	y, err := e.moveElem(x, host)
	if err != nil {
		return nil, err
	}
	return e.Label(host.Value(y))
}

// ToSymbol reads v as a symbol of a word over f, where an integer is a label.
func (e *Engine) ToSymbol(v Value, f *field.Field) (field.Elem, error) {
	if n, ok := v.(int); ok && n >= 0 && f.Host() == nil {
		if q, small := f.SmallSize(); small && n < q {
			return field.Label(uint64(n)), nil
		}
	}
	n, ok := value.AsInteger(v)
	if !ok {
		return e.ToElem(Operand{Value: v}, f)
	}
	if n.Sign() < 0 && (f.IsPrime() || n.CmpAbs(f.Char()) < 0) {
		e.doubtDefaultField(Operand{Value: v}, f)
		return f.FromBigInt(n), nil
	}
	if f.Host() == nil && n.Cmp(f.Size()) >= 0 {
		return field.Elem{}, report.Errorf("%s is not a symbol of %s: the labels run from 0 to %s",
			limit.Brief(n), diag.FieldName(f), limit.Brief(new(big.Int).Sub(f.Size(), big.NewInt(1)))).
			Hint(`if another field is meant, say "use GF(q)" first, or "over GF(q)" after the expression`)
	}
	return e.fromLabel(n, f)
}

// ToElem reads o as an element of f.
func (e *Engine) ToElem(o Operand, f *field.Field) (field.Elem, error) {
	switch v := o.Value.(type) {
	case field.Value:
		return e.moveElem(v, f)
	case int:
		if v == 0 || v == 1 {
			return field.Label(uint64(v)), nil
		}
		return e.readInteger(big.NewInt(int64(v)), o, f)
	case *big.Int:
		return e.readInteger(v, o, f)
	case *big.Rat:
		x, err := e.fractionToElem(v, f)
		if err == nil {
			e.doubtDefaultField(o, f)
		}
		return x, err
	case Poly:
		if v.Degree() <= 0 {
			return e.moveElem(v.Field().Value(v.Coeff(0)), f)
		}
	case field.Vec:
		if SpellsElement(v, f) {
			return e.fromLabel(v.Label().Big(), f)
		}
	}
	return field.Elem{}, value.Needs(value.AnElement, o.Value)
}

// ElementOf is [Engine.ToElem] as a value.
func (e *Engine) ElementOf(o Operand, f *field.Field) (Value, error) {
	x, err := e.ToElem(o, f)
	return f.Value(x), err
}

// SpellsElement reports whether w is how f, in digit notation, writes an element.
func SpellsElement(w field.Vec, f *field.Field) bool {
	for f.Host() != nil {
		f = f.Host()
	}
	return f.Notation() == field.Digits && !f.IsPrime() && w.Len() == f.Degree() && w.Field().Equal(f.PrimeField())
}

// spells reports whether v is a word that is an element of f, in digit notation. f may be nil.
func spells(v Value, f *field.Field) bool {
	w, isWord := v.(field.Vec)
	return isWord && f != nil && SpellsElement(w, f)
}

// scalarField returns the field of an element or polynomial, or nil.
func scalarField(v Value) *field.Field {
	if value.Is[field.Value](v) || value.Is[Poly](v) {
		return value.FieldOver(v)
	}
	return nil
}

// readInteger reads o, whose value is n, as an element of f. A name for a hex integer
// means what the literal does, except in a prime field, where it is its remainder.
func (e *Engine) readInteger(n *big.Int, o Operand, f *field.Field) (field.Elem, error) {
	base, typed := literalBase(o.Expr), typedBase(o.Value)
	if typed == value.HexBase && !f.IsPrime() {
		base = typed
	}
	x, err := e.integerToElem(n, base, f)
	switch {
	case err != nil || typed == 0 || n.CmpAbs(f.Char()) < 0:
	case f.IsPrime() && (typed == value.HexBase || typesLabels(e.Current) && !e.Current.IsPrime() && e.Current.Contains(f)):
		e.doubtReducedLabel(n, o, f)
	default:
		e.doubtDefaultField(o, f)
	}
	return x, err
}

// integerToElem is the rule for an integer that meets an element of f. base is
// that of the literal, or 0 if n was computed.
func (e *Engine) integerToElem(n *big.Int, base int, f *field.Field) (field.Elem, error) {
	if base != value.HexBase && (f.IsPrime() || n.CmpAbs(f.Char()) < 0) {
		return f.FromBigInt(n), nil
	}
	if base == value.HexBase || base != 0 && typesLabels(f) {
		x, err := e.fromLabel(new(big.Int).Abs(n), f)
		if err == nil && n.Sign() < 0 {
			x = f.Neg(x)
		}
		return x, err
	}
	return field.Elem{}, e.errAmbiguousInteger(n, f)
}

func (e *Engine) errAmbiguousInteger(n *big.Int, f *field.Field) error {
	text, reduced := limit.Brief(n), e.Brief(f.Value(f.FromBigInt(n)))
	label, err := e.fromLabel(n, f)
	if err != nil {
		return report.Errorf("%s is ambiguous in %s: it is not a label, though as a multiple of 1 it is %s", text, diag.FieldName(f), reduced).
			Hint("write F(n) for the element of F with label n, or (%s mod %s) for the multiple", text, limit.Brief(f.Char()))
	}
	if typesLabels(f) {
		return report.Errorf("this %s was computed, so it is ambiguous in %s: it may be a label, or a multiple of 1, which is %s", text, diag.FieldName(f), reduced).
			Hint("only a literal is read as a label: write F(n) for the label n, where F is the field, or (n mod %s) for the multiple", limit.Brief(f.Char()))
	}
	return report.Errorf("%s is ambiguous in %s: as a label it is %s, and as a multiple of 1 it is %s", text, diag.FieldName(f), e.Brief(f.Value(label)), reduced).
		Hint(`write F(%s) for the label, where F = %s, or (%s mod %s) for the multiple; with notation="int", integers that you type are labels`,
			text, diag.Clip(f.String()), text, limit.Brief(f.Char()))
}

// typesLabels reports whether f writes its elements as their labels, and so reads literals as labels.
func typesLabels(f *field.Field) bool { return f.Notation() == field.Int || f.Notation() == field.Hex }

func (e *Engine) fractionToElem(r *big.Rat, f *field.Field) (field.Elem, error) {
	top, err := e.integerToElem(r.Num(), 0, f)
	if err != nil {
		return top, err
	}
	bottom, err := e.integerToElem(r.Denom(), 0, f)
	if err != nil {
		return bottom, err
	}
	if bottom.IsZero() {
		return bottom, report.Errorf("division by zero: %s is 0 in %s", limit.Brief(r.Denom()), diag.FieldName(f))
	}
	return f.Div(top, bottom), nil
}

// ToPoly reads o as a polynomial over f. A number or an element is a constant.
func (e *Engine) ToPoly(o Operand, f *field.Field) (poly.Poly, error) {
	if p, ok := o.Value.(Poly); ok {
		return e.MovePoly(p.Poly, f)
	}
	c, err := e.ToElem(o, f)
	if value.IsKindError(err) {
		err = value.Needs(value.APolynomial, o.Value)
	}
	if err != nil {
		return poly.Poly{}, err
	}
	return poly.Constant(f, c), nil
}

// SharedVariable returns the indeterminate of a result made from p and q. A constant suits any.
func SharedVariable(p, q Poly) (string, error) {
	switch {
	case q.Degree() <= 0:
		return p.Var, nil
	case p.Degree() <= 0:
		return q.Var, nil
	case value.Variable(p) != value.Variable(q):
		return "", report.Errorf("a polynomial has one indeterminate, but these are in %s and %s", diag.Clip(value.Variable(p)), diag.Clip(value.Variable(q))).
			Hint("f(%s) is f written in %[1]s", diag.Clip(value.Variable(p)))
	}
	return value.Variable(p), nil
}

// Through returns the text from o, which must have some, to the end of last.
func (o Operand) Through(last lang.Node) lang.Span {
	span := o.Expr.Where()
	span.End = last.Where().End
	return span
}

// PlaceOf returns the text of an operation on x and y, or else that of the built-in which does it.
func (e *Engine) PlaceOf(x, y Operand) lang.Span {
	if x.Expr == nil || y.Expr == nil {
		return e.Site
	}
	span := x.Through(y.Expr)
	if span.End <= span.Start { // the operands were exchanged
		return y.Through(x.Expr)
	}
	return span
}

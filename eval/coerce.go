package eval

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// An operand is a value with the expression that gave it, if any, since how an
// integer is written decides which element it means.
type operand struct {
	value Value
	expr  lang.Expr
}

// item returns v, the i-th item of the list o, with its own expression if o is written out.
func (o operand) item(i int, v Value) operand {
	if list, ok := bare(o.expr).(*lang.List); ok && i < len(list.Items) {
		return operand{v, list.Items[i]}
	}
	return operand{value: v}
}

// bare returns expr without the parentheses around it.
func bare(expr lang.Expr) lang.Expr {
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
	switch expr := bare(expr).(type) {
	case *lang.Integer:
		return expr.Base
	case *lang.Unary:
		if n, ok := bare(expr.X).(*lang.Integer); ok {
			return n.Base
		}
	}
	return 0
}

const hexBase = 16

// fromLabel returns the element of f with label n. A subfield that is written
// as a larger field is, takes that field's labels.
func (e *Env) fromLabel(n *big.Int, f *field.Field) (field.Elem, error) {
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
func (e *Env) Label(x field.Value) (*big.Int, error) {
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
func (e *Env) ToSymbol(v Value, f *field.Field) (field.Elem, error) {
	if n, ok := v.(int); ok && n >= 0 && f.Host() == nil {
		if q, small := f.SmallSize(); small && n < q {
			return field.Label(uint64(n)), nil
		}
	}
	n, ok := AsInteger(v)
	if !ok {
		return e.toElem(operand{value: v}, f)
	}
	if n.Sign() < 0 && (f.IsPrime() || n.CmpAbs(f.Char()) < 0) {
		return f.FromBigInt(n), nil
	}
	if f.Host() == nil && n.Cmp(f.Size()) >= 0 {
		return field.Elem{}, report.Errorf("%s is not a symbol of %s: the labels run from 0 to %s",
			limit.Brief(n), nameOf(f), limit.Brief(new(big.Int).Sub(f.Size(), big.NewInt(1)))).
			Hint(`if another field is meant, say "use GF(q)" first, or "over GF(q)" after the expression`)
	}
	return e.fromLabel(n, f)
}

// toElem reads o as an element of f.
func (e *Env) toElem(o operand, f *field.Field) (field.Elem, error) {
	switch v := o.value.(type) {
	case field.Value:
		return e.moveElem(v, f)
	case int:
		if v == 0 || v == 1 {
			return field.Label(uint64(v)), nil
		}
		return e.integerToElem(big.NewInt(int64(v)), literalBase(o.expr), f)
	case *big.Int:
		return e.integerToElem(v, literalBase(o.expr), f)
	case *big.Rat:
		return e.fractionToElem(v, f)
	case Poly:
		if v.Degree() <= 0 {
			return e.moveElem(v.Field().Value(v.Coeff(0)), f)
		}
	case field.Vec:
		if spellsElement(v, f) {
			return e.fromLabel(v.Label().Big(), f)
		}
	}
	return field.Elem{}, &kindError{"an element", o.value}
}

// spellsElement reports whether w is how f, in digit notation, writes an element.
func spellsElement(w field.Vec, f *field.Field) bool {
	for f.Host() != nil {
		f = f.Host()
	}
	return f.Notation() == field.Digits && !f.IsPrime() && w.Len() == f.Degree() && w.Field().Equal(f.PrimeField())
}

// integerToElem is the rule for an integer that meets an element of f. base is
// that of the literal, or 0 if n was computed.
func (e *Env) integerToElem(n *big.Int, base int, f *field.Field) (field.Elem, error) {
	if base != hexBase && (f.IsPrime() || n.CmpAbs(f.Char()) < 0) {
		return f.FromBigInt(n), nil
	}
	if base == hexBase || base != 0 && typesLabels(f) {
		x, err := e.fromLabel(new(big.Int).Abs(n), f)
		if err == nil && n.Sign() < 0 {
			x = f.Neg(x)
		}
		return x, err
	}
	return field.Elem{}, e.errAmbiguousInteger(n, f)
}

func (e *Env) errAmbiguousInteger(n *big.Int, f *field.Field) error {
	text, reduced := limit.Brief(n), e.Brief(f.Value(f.FromBigInt(n)))
	label, err := e.fromLabel(n, f)
	if err != nil {
		return report.Errorf("%s is ambiguous in %s: it is not a label, though as a multiple of 1 it is %s", text, nameOf(f), reduced).
			Hint("write F(n) for the element of F with label n, or (%s mod %s) for the multiple", text, limit.Brief(f.Char()))
	}
	if typesLabels(f) {
		return report.Errorf("this %s was computed, so it is ambiguous in %s: it may be a label, or a multiple of 1, which is %s", text, nameOf(f), reduced).
			Hint("only a literal is read as a label: write F(n) for the label n, where F is the field, or (n mod %s) for the multiple", limit.Brief(f.Char()))
	}
	return report.Errorf("%s is ambiguous in %s: as a label it is %s, and as a multiple of 1 it is %s", text, nameOf(f), e.Brief(f.Value(label)), reduced).
		Hint(`write F(%s) for the label, where F = %s, or (%s mod %s) for the multiple; with notation="int", integers that you type are labels`,
			text, Clip(f.String()), text, limit.Brief(f.Char()))
}

// typesLabels reports whether f writes its elements as their labels, and so reads literals as labels.
func typesLabels(f *field.Field) bool { return f.Notation() == field.Int || f.Notation() == field.Hex }

func (e *Env) fractionToElem(r *big.Rat, f *field.Field) (field.Elem, error) {
	top, err := e.integerToElem(r.Num(), 0, f)
	if err != nil {
		return top, err
	}
	bottom, err := e.integerToElem(r.Denom(), 0, f)
	if err != nil {
		return bottom, err
	}
	if bottom.IsZero() {
		return bottom, report.Errorf("division by zero: %s is 0 in %s", limit.Brief(r.Denom()), nameOf(f))
	}
	return f.Div(top, bottom), nil
}

// ToPoly reads v as a polynomial over f. A number or an element is a constant.
func (e *Env) ToPoly(v Value, f *field.Field) (poly.Poly, error) {
	return e.toPoly(operand{value: v}, f)
}

func (e *Env) toPoly(o operand, f *field.Field) (poly.Poly, error) {
	if p, ok := o.value.(Poly); ok {
		return e.movePoly(p.Poly, f)
	}
	c, err := e.toElem(o, f)
	if _, wrong := err.(*kindError); wrong {
		err = &kindError{"a polynomial", o.value}
	}
	if err != nil {
		return poly.Poly{}, err
	}
	return poly.Constant(f, c), nil
}

// sharedVariable returns the indeterminate of a result made from p and q. A constant suits any.
func sharedVariable(p, q Poly) (string, error) {
	switch {
	case q.Degree() <= 0:
		return p.Var, nil
	case p.Degree() <= 0:
		return q.Var, nil
	case p.variable() != q.variable():
		return "", report.Errorf("a polynomial has one indeterminate, but these are in %s and %s", Clip(p.variable()), Clip(q.variable())).
			Hint("f(%s) is f written in %[1]s", Clip(p.variable()))
	}
	return p.variable(), nil
}

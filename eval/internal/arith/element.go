package arith

import (
	"cmp"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

func elements() Domain {
	return Domain{
		Holds:   value.Is[field.Value],
		Operate: (*Engine).operateElements,
		Power:   (*Engine).powerOfElement,
		Equal: func(e *Engine, x, y Operand) (bool, error) {
			_, a, b, err := e.elements(x, y)
			return a == b, err
		},
		Compare: (*Engine).compareElements,
		Scalar:  true,
	}
}

// isScalar reports whether v is a number or an element.
func isScalar(v Value) bool { return value.IsNumber(v) || value.Is[field.Value](v) }

// elements brings two operands, of which one is over a field, into the larger field.
func (e *Engine) elements(x, y Operand) (f *field.Field, a, b field.Elem, err error) {
	if f, err = larger(scalarField(x.Value), scalarField(y.Value)); err != nil {
		return nil, a, b, err
	}
	if a, err = e.meet(x, y, f); err == nil {
		b, err = e.meet(y, x, f)
	}
	return f, a, b, err
}

// meet returns o as an element of f. An integer is read in the field of the other operand.
func (e *Engine) meet(o, other Operand, f *field.Field) (field.Elem, error) {
	x, err := e.ToElem(o, f)
	if value.IsKindError(err) && value.IsNumber(o.Value) {
		err = report.Errorf("a decimal cannot meet %s: it is not in any finite field", value.Describe(other.Value)).
			Hint("int(e) is the label of an element")
	}
	return x, err
}

func (e *Engine) operateElements(op lang.Op, x, y Operand) (Value, error) {
	if op == lang.Mod || op == lang.Quotient {
		return nil, nil
	}
	f, a, b, err := e.elements(x, y)
	if err == nil && op == lang.Multiply && f.IsBinary() {
		err = cmp.Or(e.doubtBit(x, y), e.doubtBit(y, x))
	}
	switch {
	case err != nil:
		return nil, err
	case op == lang.Divide && b.IsZero():
		return nil, report.Errorf("division by zero in %s", diag.FieldName(f))
	case e.Rec != nil:
		return e.elementsByHand(op, f, a, b)
	case op == lang.Add:
		return f.Value(f.Add(a, b)), nil
	case op == lang.Subtract:
		return f.Value(f.Sub(a, b)), nil
	case op == lang.Multiply:
		return f.Value(f.Mul(a, b)), nil
	}
	return f.Value(f.Div(a, b)), nil
}

func (e *Engine) powerOfElement(base Operand, exponent Value) (Value, error) {
	x := base.Value.(field.Value)
	n, err := Exponent(exponent)
	if err != nil {
		return nil, err
	}
	var power field.Elem
	if e.Rec != nil {
		power, err = galois.Power(e.Ctx, x.Field, x.Elem, n, e.Rec)
	} else {
		power, err = x.Field.Exp(e.Ctx, x.Elem, n)
	}
	return x.Field.Value(power), err
}

// compareElements orders elements by label.

func (e *Engine) compareElements(x, y Operand) (int, error) {
	f, a, b, err := e.elements(x, y)
	if err != nil || f.Host() == nil {
		return a.Cmp(b), err
	}
	m, err := e.Label(f.Value(a))
	if err != nil {
		return 0, err
	}
	n, err := e.Label(f.Value(b))
	if err != nil {
		return 0, err
	}
	return m.Cmp(n), nil
}

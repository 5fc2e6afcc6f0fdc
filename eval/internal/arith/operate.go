package arith

import (
	"cmp"
	"math"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// OperateQuietly is [Engine.Operate] on plain values, and records no working.
func (e *Engine) OperateQuietly(op lang.Op, x, y Value) (Value, error) {
	rec := e.Rec
	e.Rec = nil
	defer func() { e.Rec = rec }()
	return e.Operate(op, Operand{Value: x}, Operand{Value: y})
}

// Operate returns x op y, for Add, Subtract, Multiply, Divide, Quotient, Mod or Power.
func (e *Engine) Operate(op lang.Op, x, y Operand) (Value, error) {
	if a, ok := e.PlainInt(x.Value); ok && e.Rec == nil {
		if b, ok := e.PlainInt(y.Value); ok {
			if c, ok := OperateSmall(op, a, b); ok {
				return c, nil
			}
		}
	}
	var v Value
	var err error
	if value.IsNumber(x.Value) && value.IsNumber(y.Value) && e.Current.IsPrime() { // so none spells an element
		v, err = e.operateNumbers(op, x, y)
	} else if x, y, err = e.prepare(op, x, y); err == nil {
		v, err = e.dispatch(op, x, y)
	}
	if err != nil {
		return nil, err
	}
	if v == nil {
		return nil, e.errOperands(op, x.Value, y.Value)
	}
	if len(e.readings) > 0 {
		if err := e.doubtReadings(op, x, y, v); err != nil {
			return nil, err
		}
	}
	if value.IsNumber(v) && !e.Current.IsPrime() {
		v = e.followLabels(op, x, y, v)
	}
	return v, e.Spend(v)
}

// PlainInt returns v if it is a machine integer that cannot stand for an element of the current field.
func (e *Engine) PlainInt(v Value) (int, bool) {
	n, ok := v.(int)
	return n, ok && (e.Current.IsPrime() || value.TypedBase(v) != value.HexBase)
}

// prepare checks the operands against "over", and reads those that spell elements as such.
func (e *Engine) prepare(op lang.Op, x, y Operand) (_, _ Operand, err error) {
	if err := cmp.Or(e.CheckOver(x.Value), e.CheckOver(y.Value)); err != nil {
		return x, y, err
	}
	f := cmp.Or(scalarField(x.Value), scalarField(y.Value), e.Current)
	if f.IsPrime() || op == lang.Mod || op == lang.Quotient {
		return x, y, nil
	}
	if op == lang.Power {
		if literalBase(x.Expr) == value.HexBase || spells(x.Value, f) {
			x.Value, err = e.ElementOf(x, f)
		}
		return x, y, err
	}
	bothSpelt := spells(x.Value, f) && spells(y.Value, f) && (op == lang.Multiply || op == lang.Divide)
	if bothSpelt || literalBase(x.Expr) == value.HexBase && literalBase(y.Expr) == value.HexBase || spells(x.Value, scalarField(y.Value)) {
		x.Value, err = e.ElementOf(x, f)
	}
	if err == nil && spells(y.Value, scalarField(x.Value)) {
		y.Value, err = e.ElementOf(y, f)
	}
	return x, y, err
}

// dispatch returns nil, nil if the operator has no meaning for the operands.
func (e *Engine) dispatch(op lang.Op, x, y Operand) (Value, error) {
	d := e.deciding(x.Value, y.Value)
	switch {
	case op == lang.Mod && d.Power != nil && isCharacteristic(y.Value, value.FieldOver(x.Value)):
		return x.Value, nil // as in H * r mod 2
	case op != lang.Power || d.Power == nil:
		return d.Operate(e, op, x, y)
	}
	if power := e.domainOf(x.Value).Power; power != nil {
		return power(e, x, y.Value)
	}
	return nil, errExponent(y.Value)
}

func isCharacteristic(v Value, f *field.Field) bool {
	n, ok := value.AsInteger(v)
	return ok && f != nil && n.Cmp(f.Char()) == 0
}

// Negate returns -o.
func (e *Engine) Negate(o Operand) (Value, error) {
	v := o.Value
	if _, doubted := value.DoubtedElement(v); doubted {
		return e.Operate(lang.Subtract, Operand{Value: value.Typed(0, value.HexBase), Expr: o.Expr}, o)
	}
	if base := typedBase(v); base != 0 && v != Value(math.MinInt) {
		if n, small := v.(int); small {
			return value.Typed(-n, base), nil
		}
		n, _ := value.AsInteger(v)
		return value.Typed(value.FromBig(new(big.Int).Neg(n)), base), nil // -3 is typed as much as 3 is
	}
	d := e.domainOf(v)
	if d.Negate == nil {
		return e.OperateQuietly(lang.Multiply, -1, v)
	}
	negated, err := d.Negate(e, v)
	if negated == nil && err == nil {
		err = report.Errorf("%s cannot be negated", value.Describe(v))
	}
	return negated, err
}

// Exponent returns the exponent of anything but a number, which must be an integer.
func Exponent(v Value) (*big.Int, error) {
	if n, ok := value.AsInteger(v); ok {
		return n, nil
	}
	return nil, errExponent(v)
}

func errExponent(v Value) error {
	err := report.Errorf("an exponent must be an integer, not %s", value.Describe(v))
	if value.Is[field.Value](v) {
		return err.Hint("int(e) is the label of an element, and log(e) its logarithm")
	}
	return err
}

func errDivisionByZero() error { return report.Errorf("division by zero") }

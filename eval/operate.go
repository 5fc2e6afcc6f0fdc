package eval

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// A rank orders the kinds of operand. An operator is applied at the higher rank of its two.
type rank int

const (
	rankNumber rank = iota
	rankElement
	rankPoly
	rankResidue
	rankList
	rankWord // or matrix
	rankOther
)

func rankOf(v Value) rank {
	switch v.(type) {
	case int, *big.Int, *big.Rat, Decimal, float64:
		return rankNumber
	case field.Value:
		return rankElement
	case Poly:
		return rankPoly
	case Residue:
		return rankResidue
	case List, Range, string, Bytes:
		return rankList
	case field.Vec, *matrix.Matrix:
		return rankWord
	}
	return rankOther
}

// Operate returns x op y, for Add, Subtract, Multiply, Divide, Quotient, Mod or Power.
// It records no working.
func (e *Env) Operate(op lang.Op, x, y Value) (Value, error) {
	rec := e.rec
	e.rec = nil
	defer func() { e.rec = rec }()
	return e.operate(op, operand{value: x}, operand{value: y})
}

func (e *Env) operate(op lang.Op, x, y operand) (Value, error) {
	if a, ok := x.value.(int); ok && e.rec == nil && literalBase(x.expr) != hexBase {
		if b, ok := y.value.(int); ok {
			if c, ok := operateSmall(op, a, b); ok {
				return c, nil
			}
		}
	}
	x, y, err := e.prepare(op, x, y)
	if err != nil {
		return nil, err
	}
	v, err := e.dispatch(op, x, y)
	if err != nil {
		return nil, err
	}
	if v == nil {
		return nil, errOperands(op, x.value, y.value)
	}
	return v, e.Spend(v)
}

// prepare checks the operands against "over", and reads those that spell elements as such.
func (e *Env) prepare(op lang.Op, x, y operand) (_, _ operand, err error) {
	if err := cmp.Or(e.checkOver(x.value), e.checkOver(y.value)); err != nil {
		return x, y, err
	}
	f := cmp.Or(scalarField(x.value), scalarField(y.value), e.Current())
	if f.IsPrime() || op == lang.Mod || op == lang.Quotient {
		return x, y, nil
	}
	if op == lang.Power {
		if literalBase(x.expr) == hexBase || spells(x.value, f) {
			x.value, err = e.elementOf(x, f)
		}
		return x, y, err
	}
	bothSpelt := spells(x.value, f) && spells(y.value, f) && (op == lang.Multiply || op == lang.Divide)
	if bothSpelt || literalBase(x.expr) == hexBase && literalBase(y.expr) == hexBase || spells(x.value, scalarField(y.value)) {
		x.value, err = e.elementOf(x, f)
	}
	if err == nil && spells(y.value, scalarField(x.value)) {
		y.value, err = e.elementOf(y, f)
	}
	return x, y, err
}

// scalarField returns the field of an element or polynomial, or nil.
func scalarField(v Value) *field.Field {
	if r := rankOf(v); r == rankElement || r == rankPoly {
		return FieldOver(v)
	}
	return nil
}

// spells reports whether v is a word that is an element of f, in digit notation. f may be nil.
func spells(v Value, f *field.Field) bool {
	w, isWord := v.(field.Vec)
	return isWord && f != nil && spellsElement(w, f)
}

func (e *Env) elementOf(o operand, f *field.Field) (Value, error) {
	x, err := e.toElem(o, f)
	return f.Value(x), err
}

// dispatch returns nil, nil if the operator has no meaning for the operands.
func (e *Env) dispatch(op lang.Op, x, y operand) (Value, error) {
	highest := max(rankOf(x.value), rankOf(y.value))
	switch {
	case highest == rankNumber:
		return e.operateNumbers(op, x.value, y.value)
	case highest == rankOther:
		return e.operateObjects(op, x.value, y.value)
	case op == lang.Mod && isCharacteristic(y.value, FieldOver(x.value)):
		return x.value, nil // as in H * r mod 2
	case op == lang.Power:
		return e.power(x, y.value)
	case highest == rankElement:
		return e.operateElements(op, x, y)
	case highest == rankPoly:
		return e.operatePolys(op, x, y)
	case highest == rankResidue:
		return e.operateResidues(op, x, y)
	case highest == rankList && rankOf(x.value) != rankElement && rankOf(y.value) != rankElement:
		return e.operateLists(op, x.value, y.value)
	}
	return e.operateLinear(op, x, y)
}

func isCharacteristic(v Value, f *field.Field) bool {
	n, ok := AsInteger(v)
	return ok && f != nil && n.Cmp(f.Char()) == 0
}

func (e *Env) operateObjects(op lang.Op, x, y Value) (Value, error) {
	for _, side := range [...]Value{x, y} {
		if object, ok := side.(Operand); ok {
			if v, err := object.Operate(e, op, x, y); v != nil || err != nil {
				return Adopt(v, ""), err
			}
		}
	}
	return nil, nil
}

func (e *Env) negate(v Value) (Value, error) {
	if object, ok := v.(Operand); ok {
		if negated, err := object.Operate(e, lang.Negate, v, nil); negated != nil || err != nil {
			return Adopt(negated, ""), err
		}
	}
	if r := rankOf(v); r == rankList || r == rankOther {
		return nil, report.Errorf("%s cannot be negated", Describe(v))
	}
	return e.Operate(lang.Multiply, -1, v)
}

func (e *Env) power(base operand, exponent Value) (Value, error) {
	if r := rankOf(base.value); r == rankList || Kind(base.value) == "word" {
		return nil, nil
	}
	n, ok := AsInteger(exponent)
	if !ok {
		err := report.Errorf("an exponent must be an integer, not %s", Describe(exponent))
		if rankOf(exponent) == rankElement {
			return nil, err.Hint("int(e) is the label of an element, and log(e) its logarithm")
		}
		return nil, err
	}
	switch b := base.value.(type) {
	case field.Value:
		return e.powerOfElement(b, n)
	case Poly:
		return e.powerOfPoly(b, n)
	case Residue:
		least, err := e.powMod(operand{value: b.Least}, exponent, b.Ring.modulus())
		return Residue{b.Ring, least}, err
	}
	return e.powerOfMatrix(base.value.(*matrix.Matrix), n)
}

func (e *Env) powerOfElement(x field.Value, n *big.Int) (Value, error) {
	if e.rec != nil {
		power, err := galois.Power(e.ctx, x.Field, x.Elem, n, e.rec)
		return x.Field.Value(power), err
	}
	power, err := x.Field.Exp(e.ctx, x.Elem, n)
	return x.Field.Value(power), err
}

// elements brings two operands, of which one is over a field, into the larger field.
func (e *Env) elements(x, y operand) (f *field.Field, a, b field.Elem, err error) {
	if f, err = larger(scalarField(x.value), scalarField(y.value)); err != nil {
		return nil, a, b, err
	}
	if a, err = e.meet(x, y, f); err == nil {
		b, err = e.meet(y, x, f)
	}
	return f, a, b, err
}

// meet returns o as an element of f. An integer is read in the field of the other operand.
func (e *Env) meet(o, other operand, f *field.Field) (field.Elem, error) {
	x, err := e.toElem(o, f)
	if _, wrong := err.(*kindError); wrong && IsNumber(o.value) {
		err = report.Errorf("a decimal cannot meet %s: it is not in any finite field", Describe(other.value)).
			Hint("int(e) is the label of an element")
	}
	return x, err
}

func (e *Env) operateElements(op lang.Op, x, y operand) (Value, error) {
	if op == lang.Mod || op == lang.Quotient {
		return nil, nil
	}
	f, a, b, err := e.elements(x, y)
	switch {
	case err != nil:
		return nil, err
	case op == lang.Divide && b.IsZero():
		return nil, report.Errorf("division by zero in %s", nameOf(f))
	case e.rec != nil:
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

// operateLists joins two lists, strings or byte strings, or repeats one.
func (e *Env) operateLists(op lang.Op, x, y Value) (Value, error) {
	if op == lang.Multiply && IsInteger(y) {
		return e.repeat(x, y)
	}
	if _, isText := y.(string); op == lang.Multiply && IsInteger(x) && isText {
		return e.repeat(y, x)
	}
	if op != lang.Add {
		return nil, nil
	}
	switch a := x.(type) {
	case string:
		if b, ok := y.(string); ok {
			return e.joined(func() Value { return a + b }, float64(len(a)+len(b)))
		}
	case Bytes:
		if b, ok := y.(Bytes); ok {
			return e.joined(func() Value { return slices.Concat(a, b) }, float64(len(a)+len(b)))
		}
	case List, Range:
		if isBlock(y) {
			return e.concat(x, y)
		}
	}
	return nil, nil
}

// joined builds a string or byte string, unless its length is too great.
func (e *Env) joined(build func() Value, length float64) (Value, error) {
	if err := limit.CheckBytes("the string", length, 8); err != nil {
		return nil, err
	}
	if err := e.Reserve(int(length)); err != nil {
		return nil, err
	}
	return build(), nil
}

func (e *Env) concat(x, y Value) (Value, error) {
	a, err := e.ToList(x)
	if err != nil {
		return nil, err
	}
	b, err := e.ToList(y)
	if err = cmp.Or(err, e.ReserveItems(len(a)+len(b))); err != nil {
		return nil, err
	}
	return slices.Concat(a, b), nil
}

func (e *Env) repeat(v, count Value) (Value, error) {
	n, err := ToInt(count)
	if err != nil {
		return nil, err
	}
	if n < 0 {
		return nil, report.Errorf("%s cannot be repeated %d times", Describe(v), n)
	}
	switch v := v.(type) {
	case string:
		return e.joined(func() Value { return strings.Repeat(v, n) }, float64(len(v))*float64(n))
	case Bytes:
		return e.joined(func() Value { return slices.Repeat(v, n) }, float64(len(v))*float64(n))
	case List:
		total := new(big.Int).Mul(big.NewInt(int64(len(v))), big.NewInt(int64(n)))
		if err := limit.CheckBig("the number of items", total, limit.Items); err != nil {
			return nil, err
		}
		if err := e.ReserveItems(len(v) * n); err != nil {
			return nil, err
		}
		return slices.Repeat(v, n), nil
	}
	return nil, nil
}

func errOperands(op lang.Op, x, y Value) error {
	a, b := Describe(x), Describe(y)
	var err *report.Error
	switch op {
	case lang.Add:
		err = report.Errorf("%s and %s cannot be added", a, b)
	case lang.Subtract:
		err = report.Errorf("%s cannot be subtracted from %s", b, a)
	case lang.Multiply:
		err = report.Errorf("%s cannot be multiplied by %s", a, b)
	case lang.Divide:
		err = report.Errorf("%s cannot be divided by %s", a, b)
	case lang.Power:
		err = report.Errorf("%s cannot be raised to the power of %s", a, b)
	default:
		err = report.Errorf("%v is for integers and for polynomials, not %s and %s", op, a, b)
	}
	err.Mend = cmp.Or(operatorHint(op, x, y), mixingHint(x, y))
	return err
}

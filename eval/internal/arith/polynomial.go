package arith

import (
	"cmp"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

func polynomials() Domain {
	return Domain{
		Holds:   value.Is[Poly],
		Operate: (*Engine).operatePolys,
		Power: func(e *Engine, base Operand, exponent Value) (Value, error) {
			n, err := Exponent(exponent)
			if err != nil {
				return nil, err
			}
			return e.powerOfPoly(base.Value.(Poly), n)
		},
		Equal: (*Engine).equalPolys,
		Compare: func(e *Engine, x, y Operand) (int, error) {
			p, q, _, err := e.polys(x, y)
			if err != nil {
				return 0, err
			}
			return p.Cmp(q), nil
		},
	}
}

// polys brings two operands, of which one is a polynomial, to one field and indeterminate.
func (e *Engine) polys(x, y Operand) (p, q poly.Poly, variable string, err error) {
	if a, ok := x.Value.(Poly); ok {
		if b, ok := y.Value.(Poly); ok && a.Field() == b.Field() {
			if a.Var == b.Var && a.Degree() > 0 && b.Degree() > 0 {
				return a.Poly, b.Poly, value.Variable(a), nil
			}
			variable, err = SharedVariable(a, b)
			return a.Poly, b.Poly, variable, err
		}
	}
	f, err := larger(scalarField(x.Value), scalarField(y.Value))
	if err != nil {
		return p, q, "", err
	}
	left, err := e.meetPoly(x, y, f)
	if err != nil {
		return p, q, "", err
	}
	right, err := e.meetPoly(y, x, f)
	if err != nil {
		return p, q, "", err
	}
	variable, err = SharedVariable(left, right)
	return left.Poly, right.Poly, variable, err
}

func (e *Engine) meetPoly(o, other Operand, f *field.Field) (Poly, error) {
	if p, ok := o.Value.(Poly); ok {
		moved, err := e.MovePoly(p.Poly, f)
		return Poly{Poly: moved, Var: p.Var}, err
	}
	c, err := e.meet(o, other, f)
	return Poly{Poly: poly.Constant(f, c), Var: other.Value.(Poly).Var}, err
}

func (e *Engine) operatePolys(op lang.Op, x, y Operand) (Value, error) {
	if op == lang.Mod && !value.Is[Poly](y.Value) {
		return nil, report.Errorf("a polynomial is reduced mod a polynomial, not %s", value.Describe(y.Value)).
			Hint(`its coefficients are in a field already; for coefficients mod p, type it "over GF(p)"`)
	}
	p, q, variable, err := e.polys(x, y)
	if err != nil {
		return nil, err
	}
	var r poly.Poly
	switch op {
	case lang.Add:
		r, err = e.sumOfPolys(p, field.One(), q)
	case lang.Subtract:
		r, err = e.sumOfPolys(p, p.Field().Neg(field.One()), q)
	case lang.Multiply:
		r, err = e.multiplyPolys(p, q)
	default:
		r, err = e.dividePolys(op, Poly{Poly: p, Var: variable}, Poly{Poly: q, Var: variable})
	}
	return Poly{Poly: r, Var: variable}, err
}

func (e *Engine) multiplyPolys(p, q poly.Poly) (poly.Poly, error) {
	if e.Rec != nil && p.Coeffs().Weight() > 1 && q.Coeffs().Weight() > 1 {
		return e.productByHand(p, q)
	}
	return poly.Product(e.Ctx, p, q)
}

func (e *Engine) dividePolys(op lang.Op, p, q Poly) (poly.Poly, error) {
	if q.IsZero() {
		return q.Poly, report.Errorf("division by the zero polynomial")
	}
	if op == lang.Mod && p.Degree() < q.Degree() {
		return p.Poly, nil
	}
	quotient, rest, err := poly.Divide(e.Ctx, p.Poly, q.Poly, e.Rec)
	switch {
	case err != nil || op == lang.Mod:
		return rest, err
	case op == lang.Quotient || rest.IsZero():
		return quotient, nil
	}
	hint := "f div g is the quotient, f mod g the remainder, and divmod(f, g) both"
	if p.Degree() == 0 {
		hint = inverseHint
	}
	return rest, report.Errorf("%s does not divide %s over %s: the remainder is %s",
		e.Brief(q), e.Brief(p), diag.FieldName(p.Field()), e.Brief(Poly{Poly: rest, Var: p.Var})).Hint("%s", hint)
}

const inverseHint = "f^-1 mod m is an inverse modulo m, and x^n g(1/x) is reciprocal(g, n)"

func (e *Engine) powerOfPoly(p Poly, n *big.Int) (Value, error) {
	f := p.Field()
	if p.Degree() <= 0 {
		c, err := f.Exp(e.Ctx, p.Coeff(0), n)
		return Poly{Poly: poly.Constant(f, c), Var: p.Var}, err
	}
	if n.Sign() < 0 {
		return nil, report.Errorf("%s has no inverse among the polynomials", e.Brief(p)).Hint(inverseHint)
	}
	if err := limit.CheckBig("the degree", new(big.Int).Mul(n, big.NewInt(int64(p.Degree()))), limit.Degree); err != nil {
		return nil, report.Errorf("%v", err).Hint("f^e mod m never builds f^e")
	}
	if e.Rec != nil && n.BitLen() > 1 && p.Coeffs().Weight() > 1 {
		power, err := e.powerByHand(p.Poly, int(n.Int64()))
		return Poly{Poly: power, Var: p.Var}, err
	}
	power, err := poly.Pow(e.Ctx, p.Poly, int(n.Int64()))
	return Poly{Poly: power, Var: p.Var}, err
}

// equalPolys compares polynomials. One that a built-in made with no indeterminate to copy suits any.
func (e *Engine) equalPolys(x, y Operand) (bool, error) {
	if p, ok := y.Value.(Poly); ok {
		q := x.Value.(Poly)
		x.Value, y.Value = Poly{Poly: q.Poly, Var: cmp.Or(q.Var, p.Var)}, Poly{Poly: p.Poly, Var: cmp.Or(p.Var, q.Var)}
	}
	p, q, _, err := e.polys(x, y)
	return err == nil && p.Equal(q), err
}

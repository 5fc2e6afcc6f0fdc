package eval

import (
	"cmp"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// polys brings two operands, of which one is a polynomial, to one field and indeterminate.
func (e *Env) polys(x, y operand) (p, q poly.Poly, variable string, err error) {
	f, err := larger(scalarField(x.value), scalarField(y.value))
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
	variable, err = sharedVariable(left, right)
	return left.Poly, right.Poly, variable, err
}

func (e *Env) meetPoly(o, other operand, f *field.Field) (Poly, error) {
	if p, ok := o.value.(Poly); ok {
		moved, err := e.movePoly(p.Poly, f)
		return Poly{moved, p.Var}, err
	}
	c, err := e.meet(o, other, f)
	return Poly{poly.Constant(f, c), other.value.(Poly).Var}, err
}

func (e *Env) operatePolys(op lang.Op, x, y operand) (Value, error) {
	if op == lang.Mod && rankOf(y.value) != rankPoly {
		return nil, report.Errorf("a polynomial is reduced mod a polynomial, not %s", Describe(y.value)).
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
		r, err = e.dividePolys(op, Poly{p, variable}, Poly{q, variable})
	}
	return Poly{r, variable}, err
}

func (e *Env) multiplyPolys(p, q poly.Poly) (poly.Poly, error) {
	if e.rec != nil && p.Coeffs().Weight() > 1 && q.Coeffs().Weight() > 1 {
		return e.productByHand(p, q)
	}
	return poly.Product(e.ctx, p, q)
}

func (e *Env) dividePolys(op lang.Op, p, q Poly) (poly.Poly, error) {
	if q.IsZero() {
		return q.Poly, report.Errorf("division by the zero polynomial")
	}
	if op == lang.Mod && p.Degree() < q.Degree() {
		return p.Poly, nil
	}
	quotient, rest, err := poly.Divide(e.ctx, p.Poly, q.Poly, e.rec)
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
		e.Brief(q), e.Brief(p), nameOf(p.Field()), e.Brief(Poly{rest, p.Var})).Hint("%s", hint)
}

const inverseHint = "f^-1 mod m is an inverse modulo m, and x^n g(1/x) is reciprocal(g, n)"

func (e *Env) powerOfPoly(p Poly, n *big.Int) (Value, error) {
	f := p.Field()
	if p.Degree() <= 0 {
		c, err := f.Exp(e.ctx, p.Coeff(0), n)
		return Poly{poly.Constant(f, c), p.Var}, err
	}
	if n.Sign() < 0 {
		return nil, report.Errorf("%s has no inverse among the polynomials", e.Brief(p)).Hint(inverseHint)
	}
	if err := limit.CheckBig("the degree", new(big.Int).Mul(n, big.NewInt(int64(p.Degree()))), limit.Degree); err != nil {
		return nil, report.Errorf("%v", err).Hint("f^e mod m never builds f^e")
	}
	if e.rec != nil && n.BitLen() > 1 && p.Coeffs().Weight() > 1 {
		power, err := e.powerByHand(p.Poly, int(n.Int64()))
		return Poly{power, p.Var}, err
	}
	power, err := poly.Pow(e.ctx, p.Poly, int(n.Int64()))
	return Poly{power, p.Var}, err
}

// substitute returns p(arg).
func (e *Env) substitute(p Poly, arg operand) (Value, error) {
	if err := cmp.Or(e.checkOver(p), e.checkOver(arg.value)); err != nil {
		return nil, err
	}
	switch v := arg.value.(type) {
	case Poly:
		return e.compose(p, v)
	case *matrix.Matrix:
		one, err := e.powerOfMatrix(v, new(big.Int))
		if err != nil {
			return nil, err
		}
		return e.horner(p, v, one)
	case Residue:
		one, err := v.Ring.residue(e, operand{value: 1})
		if err != nil {
			return nil, err
		}
		return e.horner(p, v, one)
	}
	f, err := larger(p.Field(), scalarField(arg.value))
	if err != nil {
		return nil, err
	}
	if e.Current().Contains(f) && (literalBase(arg.expr) == hexBase || e.readsLabel(arg)) {
		f = e.Current()
	}
	point, err := e.toElem(arg, f)
	if wrong, ok := err.(*kindError); ok {
		err = report.Errorf("a polynomial is evaluated at an element or a polynomial, not %s", Describe(wrong.got)).
			Hint("[f(u) for u in L] evaluates f at each item of L")
	}
	if err != nil {
		return nil, err
	}
	lifted, err := e.movePoly(p.Poly, f)
	if err != nil {
		return nil, err
	}
	return e.evaluatePoly(lifted, point)
}

// readsLabel reports whether o is how the current field writes an element, in integer or digit notation.
func (e *Env) readsLabel(o operand) bool {
	f := e.Current()
	if w, ok := o.value.(field.Vec); ok {
		return spellsElement(w, f)
	}
	return literalBase(o.expr) != 0 && typesLabels(f)
}

// evaluatePoly is Horner's rule on runs of coefficients, so that it can be interrupted.
func (e *Env) evaluatePoly(p poly.Poly, point field.Elem) (Value, error) {
	f := p.Field()
	run := runLength(f)
	if e.rec != nil {
		return e.valueByHand(p, point)
	}
	if p.Degree() < run {
		return f.Value(p.Eval(point)), nil
	}
	var value field.Elem
	stride := f.Pow(point, int64(run))
	for lo := p.Degree() / run * run; lo >= 0 && e.ctx.Err() == nil; lo -= run {
		value = f.Add(f.Mul(value, stride), p.Coeffs().Slice(lo, min(lo+run, p.Degree()+1)).Eval(point))
	}
	return f.Value(value), e.ctx.Err()
}

func (e *Env) compose(p, q Poly) (Value, error) {
	outer, inner, _, err := e.polys(operand{value: Poly{p.Poly, q.Var}}, operand{value: q})
	if err != nil {
		return nil, err
	}
	if inner.Degree() == 1 && inner.Lead().IsOne() && inner.Coeff(0).IsZero() {
		return Poly{outer, q.Var}, nil
	}
	composed, err := poly.Compose(e.ctx, outer, inner)
	if err != nil {
		return nil, err
	}
	result := Poly{composed, q.Var}
	return result, e.charge(result)
}

// horner evaluates p at a matrix or a residue, whose identity is one.
func (e *Env) horner(p Poly, point, one Value) (Value, error) {
	value, err := e.Operate(lang.Multiply, 0, one)
	for i := p.Degree(); i >= 0 && err == nil; i-- {
		var term Value
		if term, err = e.Operate(lang.Multiply, p.Field().Value(p.Coeff(i)), one); err != nil {
			break
		}
		if value, err = e.Operate(lang.Multiply, value, point); err == nil {
			value, err = e.Operate(lang.Add, value, term)
		}
	}
	return value, err
}

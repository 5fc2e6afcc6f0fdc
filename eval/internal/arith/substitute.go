package arith

import (
	"cmp"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// Substitute returns p(arg).
func (e *Engine) Substitute(p Poly, arg Operand) (Value, error) {
	if point, ok := arg.Value.(field.Value); ok && point.Field == p.Field() && e.Over == nil && literalBase(arg.Expr) == 0 {
		return e.evaluatePoly(p.Poly, point.Elem)
	}
	if err := cmp.Or(e.CheckOver(p), e.CheckOver(arg.Value)); err != nil {
		return nil, err
	}
	if q, ok := arg.Value.(Poly); ok {
		return e.compose(p, q)
	}
	if d := e.domainOf(arg.Value); d.One != nil && !value.IsWord(arg.Value) {
		one, err := d.One(e, arg.Value)
		if err != nil {
			return nil, err
		}
		return e.horner(p, arg.Value, one)
	}
	f, err := larger(p.Field(), scalarField(arg.Value))
	if err != nil {
		return nil, err
	}
	if e.Current.Contains(f) && (literalBase(arg.Expr) == value.HexBase || e.readsLabel(arg)) {
		f = e.Current
	}
	if arg, err = e.doubtNamedPoint(p, arg, f); err != nil {
		return nil, err
	}
	point, err := e.ToElem(arg, f)
	if wrong, ok := err.(*value.KindError); ok {
		err = report.Errorf("a polynomial is evaluated at an element or a polynomial, not %s", value.Describe(wrong.Got)).
			Hint("[f(u) for u in L] evaluates f at each item of L")
	}
	if err != nil {
		return nil, err
	}
	lifted, err := e.MovePoly(p.Poly, f)
	if err != nil {
		return nil, err
	}
	return e.evaluatePoly(lifted, point)
}

// readsLabel reports whether o is how the current field writes an element, in integer or digit notation.
func (e *Engine) readsLabel(o Operand) bool {
	f := e.Current
	if w, ok := o.Value.(field.Vec); ok {
		return SpellsElement(w, f)
	}
	return literalBase(o.Expr) != 0 && typesLabels(f)
}

// evaluatePoly is Horner's rule on runs of coefficients, so that it can be interrupted.
func (e *Engine) evaluatePoly(p poly.Poly, point field.Elem) (Value, error) {
	f := p.Field()
	run := runLength(f)
	if e.Rec != nil {
		return e.valueByHand(p, point)
	}
	if p.Degree() < run {
		return f.Value(p.Eval(point)), nil
	}
	var sum field.Elem
	stride := f.Pow(point, int64(run))
	for lo := p.Degree() / run * run; lo >= 0 && e.Ctx.Err() == nil; lo -= run {
		sum = f.Add(f.Mul(sum, stride), p.Coeffs().Slice(lo, min(lo+run, p.Degree()+1)).Eval(point))
	}
	return f.Value(sum), e.Ctx.Err()
}

func (e *Engine) compose(p, q Poly) (Value, error) {
	outer, inner, _, err := e.polys(Operand{Value: Poly{Poly: p.Poly, Var: q.Var}}, Operand{Value: q})
	if err != nil {
		return nil, err
	}
	if inner.Degree() == 1 && inner.Lead().IsOne() && inner.Coeff(0).IsZero() {
		return Poly{Poly: outer, Var: q.Var}, nil
	}
	composed, err := poly.Compose(e.Ctx, outer, inner)
	if err != nil {
		return nil, err
	}
	result := Poly{Poly: composed, Var: q.Var}
	return result, e.Charge(result)
}

// horner evaluates p at a matrix or a residue, whose identity is one. For a matrix it is Paterson and
// Stockmeyer's form of the rule: in a power of the point, on sums of multiples of the lower powers.
func (e *Engine) horner(p Poly, point, one Value) (sum Value, err error) {
	const keptBytes = 32 << 20
	operate := func(op lang.Op, x, y Value) (v Value) {
		if err == nil {
			v, err = e.OperateQuietly(op, x, y)
		}
		return v
	}
	powers, stride := []Value{one}, point
	if m, ok := point.(*matrix.Matrix); ok && p.Degree() > 3 {
		for most := keptBytes / (8*m.Rows()*m.Field().Words(m.Cols()) + 1); len(powers) < most && len(powers)*len(powers) <= p.Degree(); {
			powers, stride = append(powers, stride), operate(lang.Multiply, stride, point)
		}
	}
	sum = operate(lang.Multiply, 0, one)
	for i := p.Degree(); i >= 0 && err == nil; i-- {
		sum = operate(lang.Add, sum, operate(lang.Multiply, p.Field().Value(p.Coeff(i)), powers[i%len(powers)]))
		if i > 0 && i%len(powers) == 0 {
			sum = operate(lang.Multiply, sum, stride)
		}
	}
	return sum, err
}

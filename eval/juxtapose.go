package eval

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// isScalar reports whether v(...) is a product whatever name holds v.
func isScalar(v Value) bool {
	switch v.(type) {
	case field.Value, Residue:
		return true
	}
	return IsNumber(v)
}

// regroup reads x(x + 1)^2 and x^k(x + 1) as print does. It returns their product,
// or else nil and the expression to evaluate in expr's place.
func (e *Env) regroup(expr lang.Expr) (same lang.Expr, product *lang.Binary, err error) {
	if !hasCall(expr) {
		return expr, nil, nil
	}
	if expr, err = e.evaluateCallees(expr); err != nil {
		return nil, nil, err
	}
	return expr, lang.SplitProduct(expr, e.isFactor), nil
}

// hasCall reports whether a power has a call where a product could be meant.
func hasCall(expr lang.Expr) bool {
	switch x := expr.(type) {
	case *lang.Call:
		return len(x.Args) == 1
	case *lang.Unary:
		return hasCall(x.X)
	case *lang.Binary:
		return x.Op == lang.Power && (hasCall(x.X) || hasCall(x.Y))
	}
	return false
}

// evaluateCallees returns a power with the value put in for each callee that is more than a name.
func (e *Env) evaluateCallees(expr lang.Expr) (_ lang.Expr, err error) {
	if !hasCall(expr) {
		return expr, nil
	}
	switch x := expr.(type) {
	case *lang.Call:
		if _, isName := x.Fn.(*lang.Name); isName {
			return x, nil
		}
		call := *x
		v, err := e.value(x.Fn)
		call.Fn = evaluated{x.Fn, v}
		return &call, err
	case *lang.Unary:
		unary := *x
		unary.X, err = e.evaluateCallees(x.X)
		return &unary, err
	}
	power := *expr.(*lang.Binary)
	if power.X, err = e.evaluateCallees(power.X); err == nil {
		power.Y, err = e.evaluateCallees(power.Y)
	}
	return &power, err
}

func (e *Env) isFactor(callee lang.Expr) bool {
	if e.isIndeterminate(callee) {
		return true
	}
	v, err := e.eval(callee) // a name, or evaluated already
	return err == nil && isScalar(v)
}

// checkDivisor refuses f/x(x + 1), and returns the divisor to evaluate.
func (e *Env) checkDivisor(division *lang.Binary) (lang.Expr, error) {
	divisor, product, err := e.regroup(division.Y)
	if err != nil || product == nil {
		return divisor, err
	}
	top, first, second := division.X.Where().Brief(), product.X.Where().Brief(), product.Y.Where().Brief()
	return nil, report.Errorf("%s has two readings", division.Brief()).
		Hint("write %s %v (%s%s) to divide by the product, or (%[1]s %[2]v %[3]s) * %[4]s", top, division.Op, first, second)
}

// callBeside applies a function to the parenthesis that starts right, as in GF(16)(3)^2.
func (e *Env) callBeside(callee operand, right lang.Expr) (Value, error) {
	applied, err := e.applyLeftmost(callee, right)
	if err != nil {
		return nil, err
	}
	return e.eval(applied)
}

func (e *Env) applyLeftmost(callee operand, expr lang.Expr) (_ lang.Expr, err error) {
	switch x := expr.(type) {
	case *lang.Paren:
		v, err := e.call(callee.value, []argument{{expr: x.X}}, e.working.mark())
		return evaluated{x, v}, err
	case *lang.List:
		if x.Text()[0] == '(' {
			args := make([]argument, len(x.Items))
			for i, item := range x.Items {
				args[i].expr = item
			}
			v, err := e.call(callee.value, args, e.working.mark())
			return evaluated{x, v}, err
		}
	case *lang.Attribute:
		attribute := *x
		attribute.X, err = e.applyLeftmost(callee, x.X)
		return &attribute, err
	case *lang.Index:
		index := *x
		index.X, err = e.applyLeftmost(callee, x.X)
		return &index, err
	case *lang.Binary:
		if x.Op == lang.Power {
			power := *x
			power.X, err = e.applyLeftmost(callee, x.X)
			return &power, err
		}
	}
	name := callee.expr.Where().Brief()
	return nil, report.Errorf("%s is %s, and its argument needs parentheses", name, Describe(callee.value)).
		Hint("write %s(%s)", name, expr.Where().Brief())
}

// checkJuxtaposition refuses P(Q) where it may as well mean P evaluated at Q as their product.
func (e *Env) checkJuxtaposition(link *lang.Binary, left, right operand) error {
	p, isPoly := left.value.(Poly)
	argument, isParen := link.Y.(*lang.Paren)
	if !isPoly || !isParen || !e.mayBeEvaluation(left.expr, p, right.value) {
		return nil
	}
	first, second := left.expr.Where().Brief(), argument.Brief()
	err := report.Errorf("%s has two readings: a product, or the polynomial's value at %s", link.Brief(), argument.X.Where().Brief())
	if _, isName := left.expr.(*lang.Name); isName {
		return err.Hint("write %s * %s for the product, or %[1]s%[2]s with no space for the value", first, second)
	}
	return err.Hint("write %s * %s for the product; for the value, name the polynomial: h = %[1]s; h%[2]s", first, second)
}

func (e *Env) mayBeEvaluation(expr lang.Expr, p Poly, at Value) bool {
	q, atPoly := at.(Poly)
	atMonomial := atPoly && q.Coeffs().Weight() <= 1
	switch x := expr.(type) {
	case *lang.Name:
		return !e.isIndeterminate(x)
	case *lang.Paren:
		return isScalar(at) && p.Degree() > 0 || atMonomial && !e.mentionsIndeterminate(x.X)
	case *lang.Call:
		return !e.isFactor(nameOrNil(x.Fn)) && (isScalar(at) || atMonomial)
	}
	return false
}

// nameOrNil returns expr if it is a name, and else an expression that is no factor.
func nameOrNil(expr lang.Expr) lang.Expr {
	if _, ok := expr.(*lang.Name); ok {
		return expr
	}
	return evaluated{Expr: expr}
}

// mentionsIndeterminate reports whether expr is written in x itself, not only through named polynomials.
func (e *Env) mentionsIndeterminate(expr lang.Expr) bool {
	for {
		switch x := bare(expr).(type) {
		case *lang.Binary:
			if e.mentionsIndeterminate(x.Y) {
				return true
			}
			expr = x.X
		case *lang.Unary:
			expr = x.X
		case *lang.Call:
			expr = x.Fn
		default:
			return e.isIndeterminate(x)
		}
	}
}

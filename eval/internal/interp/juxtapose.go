package interp

import (
	"slices"

	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// This file settles what stands side by side: a product, or a call.

// regroup reads x(x + 1)^2 and x^k(x + 1) as print does. It returns their product,
// or else nil and the expression to evaluate in expr's place.
func (in *Interp) regroup(expr lang.Expr) (same lang.Expr, product *lang.Binary, err error) {
	if !hasCall(expr) {
		return expr, nil, nil
	}
	if expr, err = in.evaluateCallees(expr); err != nil {
		return nil, nil, err
	}
	return expr, lang.SplitProduct(expr, in.isFactor), nil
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
// If there is none, it returns expr itself.
func (in *Interp) evaluateCallees(expr lang.Expr) (lang.Expr, error) {
	if !hasCall(expr) {
		return expr, nil
	}
	switch x := expr.(type) {
	case *lang.Call:
		if value.Is[*lang.Name](x.Fn) || value.Is[evaluated](x.Fn) {
			return x, nil
		}
		call := *x
		v, err := in.value(in.compileHere(x.Fn))
		call.Fn = evaluated{x.Fn, v}
		return &call, err
	case *lang.Unary:
		operand, err := in.evaluateCallees(x.X)
		if operand == x.X {
			return x, err
		}
		return &lang.Unary{Span: x.Span, Op: x.Op, X: operand}, err
	}
	x := expr.(*lang.Binary)
	base, err := in.evaluateCallees(x.X)
	if err != nil {
		return nil, err
	}
	exponent, err := in.evaluateCallees(x.Y)
	if base == x.X && exponent == x.Y {
		return x, err
	}
	return &lang.Binary{Span: x.Span, Op: x.Op, X: base, Y: exponent}, err
}

// isFactor reports whether a callee, which is a name or evaluated already, makes its call a product.
func (in *Interp) isFactor(callee lang.Expr) bool {
	name, isName := callee.(*lang.Name)
	if !isName {
		known, ok := callee.(evaluated)
		return ok && in.IsScalar(known.value)
	}
	if v := in.find(name.Name); v != nil {
		return v.tag != boxed || value.Is[indeterminate](v.ref) || in.IsScalar(v.ref)
	}
	return isIndeterminateName(name.Name) || in.host.Builtin(name.Name) == nil && slices.Contains(generatorNames(in.Current), name.Name)
}

// checkDivisor refuses f/x(x + 1), and returns the divisor to evaluate.
func (in *Interp) checkDivisor(division link) (node, error) {
	divisor, product, err := in.regroup(division.Y)
	switch {
	case err != nil:
		return nil, err
	case product == nil && divisor == division.Y:
		return division.right, nil
	case product == nil:
		return in.compileHere(divisor), nil
	}
	top, first, second := division.X.Where().Brief(), product.X.Where().Brief(), product.Y.Where().Brief()
	return nil, report.Errorf("%s has two readings", division.Brief()).
		Hint("write %s %v (%s%s) to divide by the product, or (%[1]s %[2]v %[3]s) * %[4]s", top, division.Op, first, second)
}

// callBeside applies a function to the parenthesis that starts the right side of l, as in GF(16)(3)^2.
func (in *Interp) callBeside(callee Operand, l *link) (cell, error) {
	if p, ok := l.Y.(*lang.Paren); ok {
		return in.call(callee.Value, []Argument{{Expr: p.X, node: asValue{bare(l.right)}}}, callee.Through(p), in.Mark())
	}
	applied, err := in.applyLeftmost(callee, l.Y)
	if err != nil {
		return cell{}, err
	}
	return in.counted(in.compileHere(applied))
}

// asValue is a node that was compiled as a term, and must give a value.
type asValue struct{ node }

func (n asValue) eval(in *Interp) (cell, error) {
	v, err := in.eval(n.node)
	return cellOf(v), diag.At(n.source(), err)
}

// callWith calls a function with the arguments that stand in the parentheses.
func (in *Interp) callWith(callee Operand, parentheses lang.Expr, exprs ...lang.Expr) (Value, error) {
	args := make([]Argument, len(exprs))
	for i, expr := range exprs {
		args[i] = Argument{Expr: expr, node: in.compileHere(expr)}
	}
	c, err := in.call(callee.Value, args, callee.Through(parentheses), in.Mark())
	return in.box(c), err
}

func (in *Interp) applyLeftmost(callee Operand, expr lang.Expr) (_ lang.Expr, err error) {
	switch x := expr.(type) {
	case *lang.Paren:
		v, err := in.callWith(callee, x, x.X)
		return evaluated{x, v}, err
	case *lang.List:
		if x.Text()[0] == '(' {
			v, err := in.callWith(callee, x, x.Items...)
			return evaluated{x, v}, err
		}
	case *lang.Attribute:
		attribute := *x
		attribute.X, err = in.applyLeftmost(callee, x.X)
		return &attribute, err
	case *lang.Index:
		index := *x
		index.X, err = in.applyLeftmost(callee, x.X)
		return &index, err
	case *lang.Binary:
		if x.Op == lang.Power {
			power := *x
			power.X, err = in.applyLeftmost(callee, x.X)
			return &power, err
		}
	}
	name := callee.Expr.Where().Brief()
	return nil, report.Errorf("%s is %s, and its argument needs parentheses", name, value.Describe(callee.Value)).
		Hint("write %s(%s)", name, expr.Where().Brief())
}

// checkJuxtaposition refuses P(Q) where it may as well mean P evaluated at Q as their product.
func (in *Interp) checkJuxtaposition(link *lang.Binary, left cell, leftExpr lang.Expr, right cell) error {
	argument, isParen := link.Y.(*lang.Paren)
	if !isParen || left.tag != monomial && !value.Is[Poly](left.ref) {
		return nil
	}
	p, err := in.dense(left)
	if err != nil {
		return err
	}
	at, err := in.dense(right)
	if err != nil || !in.mayBeEvaluation(leftExpr, p.(Poly), at) {
		return err
	}
	first, second := leftExpr.Where().Brief(), argument.Brief()
	refusal := report.Errorf("%s has two readings: a product, or the polynomial's value at %s", link.Brief(), argument.X.Where().Brief())
	if _, isName := leftExpr.(*lang.Name); isName {
		return refusal.Hint("write %s * %s for the product, or %[1]s%[2]s with no space for the value", first, second)
	}
	return refusal.Hint("write %s * %s for the product; for the value, name the polynomial: h = %[1]s; h%[2]s", first, second)
}

func (in *Interp) mayBeEvaluation(expr lang.Expr, p Poly, argument Value) bool {
	q, atPoly := argument.(Poly)
	atMonomial := atPoly && q.Coeffs().Weight() <= 1
	switch x := expr.(type) {
	case *lang.Name:
		return !in.isIndeterminate(x)
	case *lang.Paren:
		return in.IsScalar(argument) && p.Degree() > 0 || atMonomial && !in.mentionsIndeterminate(x.X)
	case *lang.Call:
		return !in.isFactor(x.Fn) && (in.IsScalar(argument) || atMonomial)
	}
	return false
}

// mentionsIndeterminate reports whether expr is written in x itself, not only through named polynomials.
func (in *Interp) mentionsIndeterminate(expr lang.Expr) bool {
	for {
		switch x := arith.Bare(expr).(type) {
		case *lang.Binary:
			if in.mentionsIndeterminate(x.Y) {
				return true
			}
			expr = x.X
		case *lang.Unary:
			expr = x.X
		case *lang.Call:
			expr = x.Fn
		default:
			return in.isIndeterminate(x)
		}
	}
}

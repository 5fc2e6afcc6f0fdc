package interp

import (
	"slices"

	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// Integers under "over" stay integers, since lengths and counts are. There are
// two exceptions, where the "over" could mean nothing else: an expression made of
// integer literals alone, and arithmetic over Z(n).

// lifted is an operand that, if it is a number, stands for an element of the ground of its "over".
type lifted struct{ lang.Expr }

type liftedNode struct {
	origin[lifted]
	inner node
}

func (n *liftedNode) eval(in *Interp) (Value, error) {
	o, err := in.operand(n.inner)
	switch {
	case err != nil || !value.IsNumber(o.Value):
		return o.Value, err
	case in.ground.ring != nil:
		return in.ground.ring.Residue(o)
	}
	return in.ElementOf(o, in.ground.field)
}

func isRingOperator(op lang.Op) bool { return isArithmetic(op) && op != lang.Quotient }

// lift returns expr with leaf applied to the operands of its arithmetic and its
// equations. Exponents, and the arguments of calls, are left alone.
func lift(expr lang.Expr, leaf func(lang.Expr) lang.Expr) lang.Expr {
	all := func(exprs []lang.Expr) []lang.Expr {
		exprs = slices.Clone(exprs)
		for i := range exprs {
			exprs[i] = lift(exprs[i], leaf)
		}
		return exprs
	}
	switch x := expr.(type) {
	case *lang.Paren:
		return &lang.Paren{Span: x.Span, X: lift(x.X, leaf)}
	case *lang.Unary:
		return &lang.Unary{Span: x.Span, Op: x.Op, X: lift(x.X, leaf)}
	case *lang.List:
		return &lang.List{Span: x.Span, Items: all(x.Items)}
	case *lang.Compare:
		if !slices.ContainsFunc(x.Ops, func(op lang.Op) bool { return op != lang.Equal && op != lang.NotEqual }) {
			return &lang.Compare{Span: x.Span, Ops: x.Ops, Operands: all(x.Operands)}
		}
	case *lang.Binary:
		if x.Op == lang.Power && !hasCall(x) {
			return &lang.Binary{Span: x.Span, Op: x.Op, X: lift(x.X, leaf), Y: x.Y}
		}
		if chains := func(op lang.Op) bool { return isRingOperator(op) || op == lang.And || op == lang.Or }; chains(x.Op) {
			links := spine(x, chains)
			left := lift(links[0].X, leaf)
			for _, link := range links {
				left = &lang.Binary{Span: link.Span, Op: link.Op, X: left, Y: lift(link.Y, leaf)}
			}
			return left
		}
	}
	return leaf(expr)
}

// liftInto returns what to evaluate for "expr over G", where integers says that G is Z(n).
func liftInto(expr lang.Expr, integers bool) lang.Expr {
	literal := true
	rewritten := lift(expr, func(leaf lang.Expr) lang.Expr {
		_, isInteger := leaf.(*lang.Integer)
		_, isName := leaf.(*lang.Name)
		literal = literal && isInteger
		if !isInteger && !isName {
			return leaf
		}
		return lifted{leaf}
	})
	if _, isList := arith.Bare(expr).(*lang.List); integers || literal && !isList {
		return rewritten
	}
	return expr
}

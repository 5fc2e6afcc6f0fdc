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

func (n *liftedNode) eval(in *Interp) (cell, error) {
	v, err := n.read(in)
	return in.settle(n.expr, v, err)
}

func (n *liftedNode) read(in *Interp) (Value, error) {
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
				right := lift(link.Y, leaf)
				if isDivision(link.Op) && hasCall(link.Y) {
					right = link.Y // checkDivisor must see it, and the left side is lifted
				}
				left = &lang.Binary{Span: link.Span, Op: link.Op, X: left, Y: right}
			}
			return left
		}
	}
	return leaf(expr)
}

// liftAll returns expr with all the operands of its arithmetic lifted, if each of them passes the test, and else nil.
func liftAll(expr lang.Expr, test func(operand lang.Expr) bool) lang.Expr {
	all := true
	rewritten := lift(expr, func(leaf lang.Expr) lang.Expr {
		all = all && test(leaf)
		return lifted{leaf}
	})
	if !all {
		return nil
	}
	return rewritten
}

func isIntegerLiteral(expr lang.Expr) bool { return value.Is[*lang.Integer](expr) }

// liftInto returns what to evaluate for "expr over G", where integers says that G is Z(n).
func liftInto(expr lang.Expr, integers bool) lang.Expr {
	if integers {
		return lift(expr, func(leaf lang.Expr) lang.Expr {
			switch leaf.(type) {
			case *lang.Integer, *lang.Name, *lang.Index:
				return lifted{leaf}
			case *lang.Call, *lang.Attribute, *lang.Binary, *lang.Conditional:
				if leaf != arith.Bare(expr) { // alone, it may be a count: see doubtIdleOver
					return lifted{leaf}
				}
			}
			return leaf
		})
	}
	if rewritten := liftAll(expr, isIntegerLiteral); rewritten != nil && !value.Is[*lang.List](arith.Bare(expr)) {
		return rewritten
	}
	return expr
}

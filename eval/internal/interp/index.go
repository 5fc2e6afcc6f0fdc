package interp

import (
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

type indexNode struct {
	origin[*lang.Index]
	whole   node
	indexes []node
}

func (n *indexNode) eval(in *Interp) (Value, error) {
	whole, err := in.peek(n.whole)
	if err != nil {
		return nil, err
	}
	return n.of(in, whole)
}

// of applies the indexes to whole.
func (n *indexNode) of(in *Interp, whole Value) (Value, error) {
	if list, ok := whole.(List); ok && len(n.indexes) == 1 {
		if i, ok := in.quickInt(n.indexes[0], quickDepth); ok && 0 <= i && i < len(list) && in.working == nil {
			return list[i], nil
		}
	}
	if f, ok := whole.(*field.Field); ok {
		return nil, report.Errorf("a field takes an indeterminate only in a quotient, such as %s[x]/(x^7 - 1)", diag.FieldName(f)).
			Hint(`polynomials need no ring: "use %s" and type them; F(n) is the element with label n`, diag.FieldName(f))
	}
	indexes, err := in.values(n.indexes)
	if err != nil {
		return nil, err
	}
	return in.index(whole, indexes)
}

func (in *Interp) index(whole Value, indexes List) (Value, error) {
	v, err := value.Index(in, whole, indexes)
	if err == value.ErrNoItems {
		err = errNoItems(whole)
	}
	return v, err
}

func errNoItems(v Value) error {
	err := report.Errorf("%s has no items to index", value.Describe(v))
	if arith.IsFunction(v) {
		return err.Hint("a function is called with parentheses")
	}
	if value.IsNumber(v) || value.Is[field.Value](v) {
		return err.Hint("write * for a product with a word or matrix")
	}
	return err
}

// positions compiles indexes or the ends of a range. No element is one, so arithmetic on their hex literals is in the integers.
func (c compiler) positions(exprs []lang.Expr) []node {
	const decimal = 10
	nodes := make([]node, len(exprs))
	for i, expr := range exprs {
		if sum, ok := arith.Bare(expr).(*lang.Binary); ok && strings.Contains(sum.Text(), "0x") {
			expr = lift(expr, func(operand lang.Expr) lang.Expr {
				if n, ok := operand.(*lang.Integer); ok {
					return &lang.Integer{Span: n.Span, Value: n.Value, Base: decimal}
				}
				return operand
			})
		}
		nodes[i] = c.expr(expr)
	}
	return nodes
}

package interp

import (
	"math/big"
	"slices"

	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A reducible node can use the fact that only its remainder matters, and reduce large powers as they are built.
type reducible interface {
	// reduce is eval, where modulus may be nil.
	reduce(in *Interp, modulus Value) (Value, error)
}

// reduced evaluates n, of which only the remainder matters if modulus is not nil.
func (in *Interp) reduced(n node, modulus Value) (Value, error) {
	if modulus == nil || in.depth >= maxDepth {
		return in.value(n)
	}
	r, ok := bare(n).(reducible)
	if !ok {
		return in.value(n)
	}
	in.depth++
	v, err := r.reduce(in, modulus)
	if in.depth--; v == nil && err == nil {
		return nil, errNoValue(n.source())
	}
	return v, diag.At(n.source(), err)
}

type paren struct {
	origin[*lang.Paren]
	inner node
	// mayBeWord is set if it reads as symbols with spaces between them, as in (a a 1).
	mayBeWord bool
}

func (n *paren) eval(in *Interp) (Value, error) {
	v, err := in.eval(n.inner)
	if n.mayBeWord && err == nil {
		err = in.doubtProduct(n.expr, v)
	}
	return v, err
}

// bare returns n without the parentheses around it.
func bare(n node) node {
	for {
		p, ok := n.(*paren)
		if !ok {
			return n
		}
		n = p.inner
	}
}

type unary struct {
	origin[*lang.Unary]
	operand node
}

func (n *unary) eval(in *Interp) (Value, error) { return n.reduce(in, nil) }

func (n *unary) reduce(in *Interp, modulus Value) (Value, error) {
	if n.expr.Op == lang.Not {
		holds, err := in.condition(n.operand)
		return !holds, err
	}
	v, err := in.reduced(n.operand, modulus)
	if err != nil {
		return nil, err
	}
	if v, err = in.Negate(Operand{Value: v, Expr: n.expr}); err != nil {
		return nil, err
	}
	return v, in.endArithmetic(modulus)
}

func (c compiler) binary(x *lang.Binary) node {
	switch x.Op {
	case lang.And, lang.Or:
		return &logic{c.series(x, func(op lang.Op) bool { return op == x.Op })}
	case lang.Mod:
		return &remainder{c.series(x, func(op lang.Op) bool { return op == lang.Mod })}
	case lang.Power:
		return c.power(x)
	case lang.Range:
		return &rangeNode{from(x), [2]node(c.positions([]lang.Expr{x.X, x.Y}))}
	}
	return c.chain(x)
}

// A series is operators that group from the left. A pasted sum may have a million
// terms, so they are not visited by recursion.
type series struct {
	origin[*lang.Binary]
	first node
	links []link
}

// A link is an operator, whose text starts at the first operand of its series, and its right side.
type link struct {
	*lang.Binary
	right node
}

func (c compiler) series(x *lang.Binary, belongs func(lang.Op) bool) series {
	operators := spine(x, belongs)
	s := series{from(x), c.expr(operators[0].X), make([]link, len(operators))}
	for i, operator := range operators {
		s.links[i] = link{operator, c.expr(operator.Y)}
	}
	return s
}

// spine returns the operators down the left side of x that belong together, leftmost first.
func spine(x *lang.Binary, belongs func(lang.Op) bool) []*lang.Binary {
	var operators []*lang.Binary
	for ok := true; ok && (len(operators) == 0 || belongs(x.Op)); x, ok = x.X.(*lang.Binary) {
		operators = append(operators, x)
	}
	slices.Reverse(operators)
	return operators
}

// logic is a series of "and", or one of "or".
type logic struct{ series }

func (n *logic) eval(in *Interp) (Value, error) {
	holds, err := in.condition(n.first)
	for i := 0; i < len(n.links) && err == nil && holds == (n.expr.Op == lang.And); i++ {
		holds, err = in.condition(n.links[i].right)
	}
	return holds, err
}

type rangeNode struct {
	origin[*lang.Binary]
	ends [2]node
}

func (n *rangeNode) eval(in *Interp) (Value, error) {
	var ends [2]*big.Int
	for i, end := range n.ends {
		v, err := in.value(end)
		if err != nil {
			return nil, err
		}
		if ends[i], err = value.ToBigInt(v); err != nil {
			return nil, diag.At(end.source(), err.(*value.KindError).In("the end of a range"))
		}
	}
	if err := in.doubtCountdown(n.expr, ends[0], ends[1]); err != nil {
		return nil, err
	}
	return value.NewRange(in, ends[0], ends[1], big.NewInt(1))
}

type conditional struct {
	origin[*lang.Conditional]
	cond, then, otherwise node
}

func (n *conditional) eval(in *Interp) (Value, error) {
	holds, err := in.condition(n.cond)
	switch {
	case err != nil:
		return nil, err
	case holds:
		return in.eval(n.then)
	}
	return in.eval(n.otherwise)
}

type comparison struct {
	origin[*lang.Compare]
	operands []node
	// mayBeCongruence is set if it equates a product or power with a literal, as i^2 == 2 does.
	mayBeCongruence bool
}

func (n *comparison) eval(in *Interp) (Value, error) {
	holds, err := n.decide(in)
	if n.mayBeCongruence && err == nil && in.Chosen && holds == (n.expr.Ops[0] == lang.NotEqual) {
		err = in.doubtCongruence(n)
	}
	return holds, err
}

func (n *comparison) decide(in *Interp) (bool, error) {
	if holds, ok := n.quick(in); ok {
		return holds, nil
	}
	mark := in.Mark()
	left, err := in.operand(n.operands[0])
	if err != nil {
		return false, err
	}
	for i, op := range n.expr.Ops {
		right, err := in.operand(n.operands[i+1])
		if err != nil {
			return false, err
		}
		if n.mayBeCongruence || in.ground.isBody(n.expr) && len(n.operands) == 2 {
			in.compared = List{left.Value, right.Value}
		}
		outer := in.StartRecording() // "w in C" has a working
		holds, err := in.Holds(op, left, right)
		if in.StopRecording(mark, outer, n.expr); err != nil {
			return false, err
		}
		if !holds {
			in.failure.note(n.expr, left.Value, right.Value)
			return false, nil
		}
		left = right
	}
	return true, nil
}

// explained applies an operator. Its working, if it has one, replaces those recorded since mark.
func (in *Interp) explained(mark int, op lang.Op, x, y Operand) (Value, error) {
	if in.working == nil && in.Rec == nil {
		return in.Operate(op, x, y)
	}
	outer := in.StartRecording()
	defer in.StopRecording(mark, outer, in.PlaceOf(x, y))
	return in.Operate(op, x, y)
}

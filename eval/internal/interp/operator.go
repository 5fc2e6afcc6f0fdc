package interp

import (
	"math/big"
	"slices"

	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

type paren struct {
	origin[*lang.Paren]
	inner node
	// mayBeWord is set if it reads as symbols with spaces between them, as in (a a 1).
	mayBeWord bool
}

func (n *paren) eval(in *Interp) (cell, error) {
	c, err := n.inner.eval(in)
	if n.mayBeWord && err == nil {
		if f, x := c.element(); f != nil {
			err = diag.At(n.expr, in.doubtProduct(n.expr, f.Value(x)))
		}
	}
	return c, err
}

// bare returns n without the parentheses around it.
func bare(n node) node {
	for {
		switch outer := n.(type) {
		case *paren:
			n = outer.inner
		case landing:
			n = outer.node
		default:
			return n
		}
	}
}

// unwrapped returns n without those parentheses around it that do nothing when it runs.
func unwrapped(n node) node {
	for p, ok := n.(*paren); ok && !p.mayBeWord; p, ok = n.(*paren) {
		n = p.inner
	}
	return n
}

func (c compiler) unary(x *lang.Unary) node {
	operand := c.expr(x.X)
	if x.Op == lang.Not {
		return &denial{from(x), operand}
	}
	if literal, ok := operand.(*constant); ok && literal.tag == plainInt && value.Is[*lang.Integer](x.X) {
		return &constant{x, cellOf(value.Typed(-literal.int(), value.TypedBase(literal.ref)))}
	}
	return &negation{origin: from(x), computed: computed{negativeOf(operandOf(operand))}, operand: operand}
}

// A denial is "not X".
type denial struct {
	origin[*lang.Unary]
	operand node
}

func (n *denial) eval(in *Interp) (cell, error) {
	holds, err := in.condition(n.operand)
	return cell{ref: !holds}, err
}

func (c compiler) binary(x *lang.Binary) node {
	switch x.Op {
	case lang.And, lang.Or:
		return &logic{c.series(x, func(op lang.Op) bool { return op == x.Op })}
	case lang.Mod:
		return c.remainder(x)
	case lang.Power:
		return c.power(x)
	case lang.Range:
		ends := [2]node(c.positions([]lang.Expr{x.X, x.Y}))
		return &rangeNode{from(x), ends, operandOf(ends[0]), operandOf(ends[1])}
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
	op    lang.Op // Multiply for a product with no sign
}

func (c compiler) series(x *lang.Binary, belongs func(lang.Op) bool) series {
	operators := spine(x, belongs)
	s := series{from(x), c.expr(operators[0].X), make([]link, len(operators))}
	for i, operator := range operators {
		if s.links[i] = (link{operator, c.expr(operator.Y), operator.Op}); operator.Op == lang.Juxtapose {
			s.links[i].op = lang.Multiply
		}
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

func (n *logic) eval(in *Interp) (cell, error) {
	holds, err := in.condition(n.first)
	for i := 0; i < len(n.links) && err == nil && holds == (n.expr.Op == lang.And); i++ {
		holds, err = in.condition(n.links[i].right)
	}
	return cell{ref: holds}, err
}

type rangeNode struct {
	origin[*lang.Binary]
	ends   [2]node
	lo, hi *operand // the ends, or nil
}

// span returns the range, if its ends are operands that give small integers in order. n may be nil.
func (n *rangeNode) span(in *Interp) (value.Range, bool) {
	if n == nil || n.lo == nil || n.hi == nil {
		return value.Range{}, false
	}
	lo, loKnown := n.lo.integer(in)
	hi, hiKnown := n.hi.integer(in)
	return value.Range{First: lo, Step: 1, Count: hi - lo + 1}, loKnown && hiKnown && isHalf(lo) && isHalf(hi) && hi >= lo-1
}

func (n *rangeNode) eval(in *Interp) (cell, error) {
	var ends [2]cell
	for i, end := range n.ends {
		c, err := end.eval(in)
		if err != nil || c.isNothing() {
			return c, orNoValue(err, end.source())
		}
		if ends[i] = c; !c.isInt() {
			if _, err := value.ToBigInt(in.box(c)); err != nil {
				return c, diag.At(end.source(), err.(*value.KindError).In("the end of a range"))
			}
		}
	}
	if lo, hi := ends[0], ends[1]; lo.isInt() && hi.isInt() {
		if span, ok := arith.OperateSmall(lang.Subtract, hi.int(), lo.int()); ok && span+1 >= 0 {
			return cell{ref: value.Range{First: lo.int(), Step: 1, Count: span + 1}}, nil
		}
	}
	lo, _ := value.ToBigInt(in.box(ends[0]))
	hi, _ := value.ToBigInt(in.box(ends[1]))
	var v Value
	err := in.doubtCountdown(n.expr, lo, hi)
	if err == nil {
		v, err = value.NewRange(in, lo, hi, big.NewInt(1))
	}
	return in.settle(n.expr, v, err)
}

type conditional struct {
	origin[*lang.Conditional]
	cond, then, otherwise node
	test                  test // cond's quick form
}

func (c compiler) conditional(x *lang.Conditional) node {
	cond := c.expr(x.Cond)
	return &conditional{from(x), cond, c.expr(x.Then), c.expr(x.Else), testOf(cond)}
}

func (n *conditional) eval(in *Interp) (cell, error) {
	holds, ok := n.test(in)
	var err error
	if !ok {
		holds, err = in.condition(n.cond)
	}
	switch {
	case err != nil:
		return cell{}, err
	case holds:
		return n.then.eval(in)
	}
	return n.otherwise.eval(in)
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

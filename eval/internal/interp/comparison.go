package interp

import (
	"cmp"
	"slices"

	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/lang"
)

type comparison struct {
	origin[*lang.Compare]
	computed
	operands []node
	// mayBeCongruence is set if it equates a product or power with a literal, as i^2 == 2 does.
	mayBeCongruence bool
	// hasCall is set unless its operands are only looked up.
	hasCall bool
}

func (c compiler) comparison(x *lang.Compare) node {
	hasCall := slices.ContainsFunc(x.Operands, func(operand lang.Expr) bool { return !isLookup(operand) })
	n := &comparison{origin: from(x), operands: c.exprs(x.Operands), mayBeCongruence: equatesProduct(x), hasCall: hasCall}
	if len(x.Ops) == 1 && x.Ops[0] < lang.In {
		n.formula = newFormula(x.Ops[0], operandOf(n.operands[0]), operandOf(n.operands[1]), n.mayBeCongruence)
	}
	return n
}

func (n *comparison) eval(in *Interp) (cell, error) {
	if n.formula != nil {
		if c := in.computeOther(n.formula); !c.isNothing() {
			return c, nil
		}
	}
	mark, loans := in.Mark(), in.loans.count
	left, err := n.operands[0].eval(in)
	if err != nil || left.isNothing() {
		return left, orNoValue(err, n.expr.Operands[0])
	}
	holds := true
	for i := 0; holds && i < len(n.expr.Ops); i++ {
		right, err := n.operands[i+1].eval(in)
		if err != nil {
			return right, err
		}
		if op := n.expr.Ops[i]; left.tag == plainInt && right.tag == plainInt && op < lang.In {
			holds = arith.Ordered(op, cmp.Compare(left.int(), right.int()))
		} else if holds, err = n.decide(in, i, left, right, mark); err != nil {
			return right, diag.At(n.expr, err)
		}
		if in.failure != nil || in.Chosen && n.mayBeCongruence || in.ground.body != nil {
			if err := n.review(in, left, right, holds); err != nil {
				return right, diag.At(n.expr, err)
			}
		}
		left = right
	}
	in.reclaim(loans, nil)
	return cell{ref: holds}, nil
}

// decide applies operator i.
func (n *comparison) decide(in *Interp, i int, left, right cell, mark int) (bool, error) {
	op := n.expr.Ops[i]
	if right.isNothing() {
		return false, errNoValue(n.expr.Operands[i+1])
	}
	if op < lang.In && !(n.hasCall && (in.CameOfReading(left.ref) || in.CameOfReading(right.ref))) {
		if holds, ok := in.compareScalars(op, left, right); ok {
			return holds, nil
		}
		if holds, ok := in.operateWords(op, left, right).ref.(bool); ok {
			return holds, nil
		}
	}
	outer := in.StartRecording() // "w in C" has a working
	holds, err := in.Holds(op, Operand{Value: in.box(left), Expr: n.expr.Operands[i]}, Operand{Value: in.box(right), Expr: n.expr.Operands[i+1]})
	in.StopRecording(mark, outer, n.expr)
	_, err = in.settle(n.expr, nil, err)
	return holds, err
}

// review shows the sides of a comparison to the assertion, the "over" and the warning that may want them.
func (n *comparison) review(in *Interp, left, right cell, holds bool) error {
	if !holds && in.failure.wants(n.expr) {
		in.failure.note(n.expr, in.box(left), in.box(right))
	}
	if in.ground.isBody(n.expr) && len(n.operands) == 2 {
		in.compared = List{in.box(left), in.box(right)}
	}
	if n.mayBeCongruence && in.Chosen && holds == (n.expr.Ops[0] == lang.NotEqual) && left.isInt() && right.isInt() {
		return in.doubtCongruence(n.expr, left.int(), right.int())
	}
	return nil
}

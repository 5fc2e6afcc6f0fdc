package interp

import (
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

func isArithmetic(op lang.Op) bool { return lang.Add <= op && op <= lang.Juxtapose }

func isDivision(op lang.Op) bool { return op == lang.Divide || op == lang.Quotient }

// A chain is sums and products, evaluated from the left.
type chain struct {
	series
	// exact is how many of the links need their true values: those up to the last division.
	exact int
	// isPart is set if it is an operand of another chain, which gives the warnings of both.
	isPart bool
}

func asPart(n node) {
	if part, ok := bare(n).(*chain); ok {
		part.isPart = true
	}
}

func (c compiler) chain(x *lang.Binary) node {
	n := &chain{series: c.series(x, isArithmetic)}
	asPart(n.first)
	for i, link := range n.links {
		asPart(link.right)
		if isDivision(link.Op) {
			n.exact, n.links[i].right = i+1, grouping(link.right)
		}
	}
	return n
}

func (n *chain) eval(in *Interp) (Value, error) {
	if result, ok := n.quick(in, quickDepth); ok && in.working == nil {
		return result, nil
	}
	return n.reduce(in, nil)
}

func (n *chain) modulusAt(i int, modulus Value) Value {
	if i < n.exact {
		return nil
	}
	return modulus
}

func (n *chain) reduce(in *Interp, modulus Value) (Value, error) {
	mark, reductions := in.Mark(), in.reductions
	left, i, err := n.start(in, n.modulusAt(0, modulus))
	previous := left // the operand that stands just before the next one
	for ; i < len(n.links) && err == nil; i++ {
		link, modulus := n.links[i], n.modulusAt(i, modulus)
		var right Operand
		var used int
		if link.Op == lang.Juxtapose && in.isFunction(left.Value) {
			left.Value, err = in.callBeside(left, link.right)
		} else if right, used, err = in.chainOperand(n.links[i:], modulus); err == nil {
			if in.reductions != reductions && modulus != nil {
				err = in.CheckCongruent(modulus, left.Value, right.Value)
			}
			if err == nil {
				left.Value, err = in.applyLink(link, left, previous, right, mark)
			}
			i += used
		}
		left.Expr, previous, err = link.Binary, right, diag.At(link.Binary, err)
	}
	if err != nil || n.isPart {
		return left.Value, err
	}
	return left.Value, in.endArithmetic(modulus)
}

// endArithmetic warns if hex values were worked as integers, unless a mod follows, as in a checksum.
func (in *Interp) endArithmetic(modulus Value) error {
	if value.IsInteger(modulus) {
		in.DropHexDoubt()
	}
	return in.TellHexDoubt()
}

// start evaluates the first operand. F[t]/(m) is one operand, and uses up a link.
func (n *chain) start(in *Interp, modulus Value) (start Operand, used int, err error) {
	index, ok := n.first.(*indexNode)
	if !ok {
		v, err := in.reduced(n.first, modulus)
		return Operand{Value: v, Expr: n.first.source()}, 0, err
	}
	whole, err := in.peek(index.whole)
	if err != nil {
		return start, 0, err
	}
	first := n.links[0].Binary
	if base, name := quotientOf(index.expr, first.Op, whole); name != nil {
		v, err := in.evalQuotient(base, name, first.Y)
		return Operand{Value: v, Expr: first}, 1, diag.At(first, err)
	}
	v, err := index.of(in, whole)
	return Operand{Value: v, Expr: index.expr}, 0, diag.At(index.expr, err)
}

// chainOperand evaluates the right side of the first of links. If that is a
// function, as in 2 * GF(16)(3), it uses up the links that are its arguments.
func (in *Interp) chainOperand(links []link, modulus Value) (right Operand, used int, err error) {
	operand := links[0].right
	if isDivision(links[0].Op) {
		if operand, err = in.checkDivisor(links[0]); err != nil {
			return right, 0, err
		}
	}
	right.Expr = operand.source()
	right.Value, err = in.reduced(operand, modulus)
	for err == nil && used+1 < len(links) && links[used+1].Op == lang.Juxtapose && in.isFunction(right.Value) {
		used++
		right.Value, err = in.callBeside(right, links[used].right)
	}
	return right, used, err
}

func (in *Interp) applyLink(link link, left, previous, right Operand, mark int) (Value, error) {
	if left.Value == nil {
		return nil, errNoValue(left.Expr)
	}
	if right.Value == nil {
		return nil, errNoValue(link.Y)
	}
	op := link.Op
	if op == lang.Juxtapose {
		if err := in.checkJuxtaposition(link.Binary, previous, right); err != nil {
			return nil, err
		}
		op = lang.Multiply
	}
	return in.explained(mark, op, left, right)
}

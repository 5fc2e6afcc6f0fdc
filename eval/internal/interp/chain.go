package interp

import (
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

func isArithmetic(op lang.Op) bool { return lang.Add <= op && op <= lang.Juxtapose }

func isDivision(op lang.Op) bool { return op == lang.Divide || op == lang.Quotient }

// A chain is sums and products, evaluated from the left.
type chain struct {
	series
	computed
	sparse
	modular
	// exact is how many of the links need their true values: those up to the last division.
	exact int
	// isPart is set if it is an operand of another chain, which gives the warnings of both.
	isPart bool
	// isIrregular is set if the values may change how it is grouped, as in f(1)(2), f/x(x + 1) or F[t]/(m).
	isIrregular bool
}

// asPart returns n as an operand of a chain.
func asPart(n node) node {
	if part, ok := bare(n).(*chain); ok {
		part.isPart = true
	}
	return asTerm(unwrapped(n))
}

func (c compiler) chain(x *lang.Binary) *chain {
	n := &chain{series: c.series(x, isArithmetic)}
	n.first, n.isIrregular = asPart(n.first), n.mayBeQuotient()
	for i := range n.links {
		l := &n.links[i]
		if isDivision(l.Op) {
			n.exact, l.right = i+1, grouping(l.right)
		}
		l.right = asPart(l.right)
		n.isIrregular = n.isIrregular || l.Op == lang.Juxtapose && !value.Is[*lang.Integer](l.X) || isDivision(l.Op) && hasCall(l.Y)
	}
	n.formula = n.asOne() // whose operands group as they are written
	return n
}

func (n *chain) mayBeQuotient() bool {
	index, ok := n.links[0].X.(*lang.Index)
	return ok && value.Is[*indexNode](bare(n.first)) && n.links[0].Op == lang.Divide && len(index.Indexes) == 1
}

// A tally is where things stood when a chain began.
type tally struct{ mark, reductions int }

func (in *Interp) tally() tally { return tally{in.Mark(), in.reductions} }

func (n *chain) eval(in *Interp) (cell, error) {
	if n.formula != nil {
		if c := in.compute(n.formula); !c.isNothing() {
			return c, nil
		}
	}
	if n.isIrregular || in.working != nil {
		return n.evalIrregular(in)
	}
	began := tally{reductions: in.reductions}
	left, err := n.first.eval(in)
	if err != nil || left.isNothing() {
		return left, orNoValue(err, n.links[0].X)
	}
	for i := range n.links {
		l := &n.links[i]
		right, err := l.right.eval(in)
		if err != nil {
			return right, err
		}
		if left.tag == plainInt && right.tag == plainInt {
			if c, ok := arith.OperateSmall(l.op, left.int(), right.int()); ok {
				left = intCell(c)
				continue
			}
		} else if max(left.sort(), right.sort()) == scalarSort {
			if c, ok := in.operateScalars(l.op, left, right); ok {
				left = c
				continue
			}
		}
		if left, err = n.apply(in, i, left, right, began); err != nil {
			return left, err
		}
	}
	if left.tag < monomial && !in.HasHexDoubt() {
		return left, nil
	}
	return n.end(in, left)
}

func (n *chain) end(in *Interp, c cell) (cell, error) {
	if !n.isPart {
		if err := n.endArithmetic(in); err != nil {
			return c, diag.At(n.expr, err)
		}
	}
	return n.result(in, n.expr, c)
}

func (n *chain) evalIrregular(in *Interp) (cell, error) {
	began := in.tally()
	left, used, err := n.start(in)
	if err != nil {
		return left, err
	}
	return n.resume(in, used, left, began)
}

// resume goes on from link i, where the links before it gave left.
func (n *chain) resume(in *Interp, i int, left cell, began tally) (_ cell, err error) {
	previous, previousExpr := left, n.links[min(i, len(n.links)-1)].X // the operand just before the next one
	for ; i < len(n.links); i++ {
		l := &n.links[i]
		var right cell
		var used int
		if l.Op == lang.Juxtapose && in.holdsFunction(left) {
			left, err = in.callBeside(Operand{Value: left.ref, Expr: l.X}, l)
		} else if right, used, err = in.chainOperand(n.links[i:]); err == nil {
			if left.isNothing() {
				return left, errNoValue(l.X)
			}
			if l.Op == lang.Juxtapose && !right.isNothing() {
				err = in.checkJuxtaposition(l.Binary, previous, previousExpr, right)
			}
			if err == nil {
				left, err = n.operate(in, i, left, right, began)
			}
		}
		if err != nil {
			return left, diag.At(l.Binary, err)
		}
		previous, previousExpr, i = right, l.Y, i+used
	}
	return n.end(in, left)
}

// start evaluates the first operand. F[t]/(m) is one operand, and uses up a link.
func (n *chain) start(in *Interp) (start cell, used int, err error) {
	first := n.links[0].Binary
	if !n.mayBeQuotient() {
		if start, err = n.first.eval(in); err != nil || start.isNothing() {
			err = orNoValue(err, first.X)
		}
		return start, 0, err
	}
	index := bare(n.first).(*indexNode)
	whole, held, err := in.peek(index.whole)
	if err != nil {
		return start, 0, err
	}
	if base, name := quotientOf(index.expr, whole.ref); name != nil {
		v, err := in.evalQuotient(base, name, first.Y)
		start, err = in.settle(first, v, err)
		return start, 1, err
	}
	start, held, err = index.of(in, whole, held)
	in.lend(held)
	return start, 0, err
}

// chainOperand evaluates the right side of the first of links. If that is a
// function, as in 2 * GF(16)(3), it uses up the links that are its arguments.
func (in *Interp) chainOperand(links []link) (right cell, used int, err error) {
	operand := links[0].right
	if isDivision(links[0].Op) {
		if operand, err = in.checkDivisor(links[0]); err != nil {
			return right, 0, err
		}
	}
	if right, err = in.counted(operand); err != nil || right.isNothing() {
		return right, 0, orNoValue(err, links[0].Y)
	}
	for err == nil && used+1 < len(links) && links[used+1].Op == lang.Juxtapose && in.holdsFunction(right) {
		used++
		right, err = in.callBeside(Operand{Value: right.ref, Expr: links[0].Y}, &links[used])
	}
	return right, used, err
}

// operate applies link i.
func (n *chain) operate(in *Interp, i int, left, right cell, began tally) (cell, error) {
	if in.working == nil {
		if c, ok := in.operateScalars(n.links[i].op, left, right); ok {
			return c, nil
		}
	}
	return n.apply(in, i, left, right, began)
}

// apply is operate for operands that [Interp.operateScalars] does not take.
func (n *chain) apply(in *Interp, i int, left, right cell, began tally) (cell, error) {
	l := &n.links[i]
	if right.isNothing() {
		return right, errNoValue(l.Y)
	}
	checked := n.isDividend && i >= n.exact && in.reductions != began.reductions
	if in.working == nil && !checked {
		var c cell
		switch max(left.sort(), right.sort()) {
		case scalarSort, figureSort:
			c = in.kept(in.operateFigures(l.op, left, right))
		case wordSort:
			c = in.operateWords(l.op, left, right)
		}
		if !c.isNothing() {
			return c, nil
		}
		if head, tail, ok := shortStrings(left, right); ok && l.op == lang.Add {
			in.Memory.Note(value.SmallBytes + len(head) + len(tail))
			return cell{ref: head + tail}, nil
		}
		if c, ok, err := in.operateTerms(l, left, right); ok {
			if err == nil {
				err = in.Warnings.Release(in.Ctx)
			}
			return c, diag.At(l.Binary, err)
		}
	}
	x, err := in.dense(left)
	var y, v Value
	if err == nil {
		y, err = in.dense(right)
	}
	if err == nil && checked {
		err = in.CheckCongruent(in.box(in.modulus), x, y)
	}
	if err == nil {
		v, err = in.explained(began.mark, l.op, Operand{Value: x, Expr: l.X}, Operand{Value: y, Expr: l.Y})
	}
	return in.settle(l.Binary, v, err)
}

// shortStrings returns x and y if they are strings, too short to be worth joining in a buffer.
func shortStrings(x, y cell) (head, tail string, ok bool) {
	const long = 64
	head, xText := x.ref.(string)
	tail, yText := y.ref.(string)
	return head, tail, xText && yText && max(len(head), len(tail)) < long
}

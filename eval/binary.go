package eval

import (
	"math/big"
	"slices"

	"gfrepl/lang"
)

// evalBinary evaluates an operator. If modulus is not nil, only the result's
// remainder matters, and large powers are reduced as they are built.
func (e *Env) evalBinary(x *lang.Binary, modulus Value) (Value, error) {
	switch x.Op {
	case lang.And, lang.Or:
		return e.evalLogic(x)
	case lang.Mod:
		return e.evalMod(x)
	case lang.Power:
		return e.evalPower(x, modulus)
	case lang.Range:
		return e.evalRange(x)
	}
	return e.evalChain(x, modulus)
}

// spine returns the operators down the left side of x that belong together, outermost
// first. A pasted sum may have a million terms, so they are not visited by recursion.
func spine(links []*lang.Binary, x *lang.Binary, belongs func(lang.Op) bool) []*lang.Binary {
	for {
		links = append(links, x)
		next, ok := x.X.(*lang.Binary)
		if !ok || !belongs(next.Op) {
			return links
		}
		x = next
	}
}

func isArithmetic(op lang.Op) bool { return lang.Add <= op && op <= lang.Juxtapose }

func (e *Env) evalLogic(x *lang.Binary) (Value, error) {
	var few [4]*lang.Binary
	links := spine(few[:0], x, func(op lang.Op) bool { return op == x.Op })
	holds, err := e.condition(links[len(links)-1].X)
	for i := len(links) - 1; i >= 0 && err == nil && holds == (x.Op == lang.And); i-- {
		holds, err = e.condition(links[i].Y)
	}
	return holds, err
}

func (e *Env) evalRange(x *lang.Binary) (Value, error) {
	var ends [2]*big.Int
	for i, expr := range [...]lang.Expr{x.X, x.Y} {
		v, err := e.value(expr)
		if err != nil {
			return nil, err
		}
		if ends[i], err = ToBigInt(v); err != nil {
			return nil, at(expr, err.(*kindError).in("the end of a range"))
		}
	}
	return e.NewRange(ends[0], ends[1], big.NewInt(1))
}

// evalChain evaluates sums and products from the left.
func (e *Env) evalChain(x *lang.Binary, modulus Value) (Value, error) {
	var few [4]*lang.Binary
	links := spine(few[:0], x, isArithmetic)
	mark, reductions := e.working.mark(), e.reductions
	// The links from the outermost division down need their true values.
	exact := slices.IndexFunc(links, func(link *lang.Binary) bool { return link.Op == lang.Divide || link.Op == lang.Quotient })
	modulusAt := func(i int) Value {
		if exact >= 0 && i >= exact {
			return nil
		}
		return modulus
	}
	i := len(links) - 1
	left, used, err := e.chainStart(links[i], modulusAt(i))
	previous := left // the operand that stands just before the next one
	for i -= used; i >= 0 && err == nil; i-- {
		link := links[i]
		var right operand
		if link.Op == lang.Juxtapose && isFunction(left.value) {
			left.value, err = e.callBeside(left, link.Y)
		} else if right, used, err = e.chainOperand(links[:i+1], modulusAt(i)); err == nil {
			if e.reductions != reductions && modulusAt(i) != nil {
				err = e.checkCongruent(modulus, left.value, right.value)
			}
			if err == nil {
				left.value, err = e.evalLink(link, left, previous, right, mark)
			}
			i -= used
		}
		left.expr, previous, err = link, right, at(link, err)
	}
	return left.value, err
}

// chainStart evaluates the first operand of a chain. F[t]/(m) is one operand, and uses up a link.
func (e *Env) chainStart(first *lang.Binary, modulus Value) (start operand, used int, err error) {
	index, ok := first.X.(*lang.Index)
	if !ok {
		v, err := e.reduced(first.X, modulus)
		return operand{v, first.X}, 0, err
	}
	whole, err := e.peek(index.X)
	if err != nil {
		return start, 0, err
	}
	if base, name := quotientOf(index, first.Op, whole); name != nil {
		v, err := e.evalQuotient(base, name, first.Y)
		return operand{v, first}, 1, at(first, err)
	}
	v, err := e.indexBy(whole, index)
	return operand{v, index}, 0, at(index, err)
}

// chainOperand evaluates the right side of the last of links. If that is a
// function, as in 2 * GF(16)(3), it uses up the links that are its arguments.
func (e *Env) chainOperand(links []*lang.Binary, modulus Value) (right operand, used int, err error) {
	last := len(links) - 1
	right.expr = links[last].Y
	if op := links[last].Op; op == lang.Divide || op == lang.Quotient {
		if right.expr, err = e.checkDivisor(links[last]); err != nil {
			return right, 0, err
		}
	}
	right.value, err = e.reduced(right.expr, modulus)
	for err == nil && used < last && links[last-used-1].Op == lang.Juxtapose && isFunction(right.value) {
		used++
		right.value, err = e.callBeside(right, links[last-used].Y)
	}
	return right, used, err
}

func (e *Env) evalLink(link *lang.Binary, left, previous, right operand, mark int) (Value, error) {
	if left.value == nil {
		return nil, errNoValue(left.expr)
	}
	if right.value == nil {
		return nil, errNoValue(link.Y)
	}
	op := link.Op
	if op == lang.Juxtapose {
		if err := e.checkJuxtaposition(link, previous, right); err != nil {
			return nil, err
		}
		op = lang.Multiply
	}
	return e.explained(mark, op, left, right)
}

// explained applies an operator. Its working, if it has one, replaces those recorded since mark.
func (e *Env) explained(mark int, op lang.Op, x, y operand) (Value, error) {
	if e.working == nil && e.rec == nil {
		return e.operate(op, x, y)
	}
	outer := e.startRecording()
	defer e.stopRecording(mark, outer)
	return e.operate(op, x, y)
}

func (e *Env) evalPower(x *lang.Binary, modulus Value) (Value, error) {
	regrouped, product, err := e.regroup(x)
	if err != nil {
		return nil, err
	}
	if product != nil {
		return e.evalChain(product, modulus)
	}
	x = regrouped.(*lang.Binary)
	if name, ok := bare(x.Y).(*lang.Name); ok && name.Name == "T" && e.find("T") == nil {
		return e.value(&lang.Attribute{Span: x.Span, X: x.X, Name: name}) // a transpose, as in print
	}
	mark := e.working.mark()
	base, exponent, err := e.powerOperands(x)
	if err != nil {
		return nil, err
	}
	if modulus != nil && e.worthReducing(base.value, exponent.value, modulus) {
		e.reductions++
		outer := e.startRecording()
		defer e.stopRecording(mark, outer)
		return e.powMod(base, exponent.value, modulus)
	}
	return e.explained(mark, lang.Power, base, exponent)
}

func (e *Env) powerOperands(x *lang.Binary) (base, exponent operand, err error) {
	base.expr, exponent.expr = x.X, x.Y
	if base.value, err = e.value(x.X); err != nil {
		return base, exponent, err
	}
	exponent.value, err = e.value(x.Y)
	return base, exponent, err
}

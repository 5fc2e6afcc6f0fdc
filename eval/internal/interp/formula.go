package interp

import (
	"context"
	"slices"

	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A formula is a short expression of names, literals, indexes, operators and primitives, and so has no effects.
// A node that has one tries it first, since it needs no errors, loans or calls through an interface. It gives nothing
// unless the operands are such that no error, warning or working can come of them, and the node then goes on.
type formula struct {
	// steps are applied from the left. The first has no operator.
	steps       []operation
	left        *operand // what the last step is applied to
	size        int      // the steps in it and its operands
	integer     integral
	element     elemental                       // nil if it has none
	test        test                            // nil unless it ends in a comparison
	elementTest test                            // the same for elements, when [Interp.mayUseElementals]
	item        func(in *Interp) Value          // nil unless it is a [listItem]
	wide        func(in *Interp) (uint64, bool) // nil unless it is a [wideRemainderOf]
	approximate approximate                     // nil if it has none
	// variables is those that it reads, and hasRealFunction is set if it calls ln or the like.
	variables       []place
	hasRealFunction bool
	// result is integer, unless that would drop the note of an operand which the formula hands on, as L[i] and max(u, v) do.
	result integral
	// constant is the value, if it is an integer that comes of literals alone.
	constant cell
	// isNeverInteger is set if it has a decimal, a string or a real function in it, so that integer need not be tried.
	isNeverInteger bool
}

// An operation is an operator with its right side, if it has one.
type operation struct {
	op lang.Op
	operand
	column *operand // the j of M[i, j]
	slot   int      // of a primitive's name, which a global may come to hide
	// isSwapped is set if the operand is the left side of a sum or product.
	isSwapped bool
	// isDoubted is set if its result on integers may draw a warning: u^v as exclusive or, or i^2 == 2 as a congruence.
	isDoubted bool
	// isJuxtaposed is set for a product with no sign, which for a polynomial may be meant as its value.
	isJuxtaposed bool
}

func (f *formula) last() *operation { return &f.steps[len(f.steps)-1] }

// indexing is the operator of x[y].
const indexing = lang.Power + 1

// maxSize bounds a formula, so that giving up on one costs little.
const maxSize = 32

// An operand is a formula, a literal, or else the variable at a place.
type operand struct {
	formula *formula
	literal *variable
	place
	integer integral
}

// computed is embedded in the nodes that may have a formula.
type computed struct{ formula *formula }

func (c *computed) asFormula() *formula { return c.formula }

// formulaOf returns n's formula, or nil.
func formulaOf(n node) *formula {
	if l, ok := n.(landing); ok {
		n = l.node
	}
	switch n := n.(type) {
	case *paren:
		if !n.mayBeWord {
			return formulaOf(n.inner)
		}
	case interface{ asFormula() *formula }:
		return n.asFormula()
	}
	return nil
}

// operandOf returns n as an operand, or nil.
func operandOf(n node) *operand {
	switch n := bare(n).(type) {
	case *nameNode:
		return &operand{place: n.nearest, integer: integerAt(n.nearest)}
	case *constant:
		return &operand{literal: &variable{cell: n.cell}, integer: n.plain}
	}
	return formulaOf(n).operand()
}

func (f *formula) operand() *operand {
	if f == nil {
		return nil
	}
	return &operand{formula: f, integer: f.integer}
}

// newFormula returns x op y, or nil if either is nil or it would be too large. For isDoubted see [operation].
func newFormula(op lang.Op, x, y *operand, isDoubted bool) *formula {
	if x == nil || y == nil {
		return nil
	}
	swap := x.formula == nil && y.formula != nil && (op == lang.Add || op == lang.Multiply) // which saves a call
	written := [...]*operand{x, y}
	if swap {
		x, y = y, x
	}
	f := x.followedBy(operation{op: op, operand: y.prepared(), isSwapped: swap, isDoubted: isDoubted})
	switch {
	case f == nil:
		return nil
	case op == indexing:
		f.item = listItem(x, y)
		f.integer, f.element, f.isNeverInteger = integerItem(f.item), elementItem(x, y), false
		return f
	case op < lang.In:
		f.test, f.elementTest = comparisonOf(op, x, y, isDoubted), equalityOf(op, x, y)
	case op == lang.Mod:
		f.integer, f.wide, f.isNeverInteger = integerOf(op, x, y), wideRemainderOf(x, y), y.isNeverInteger()
	case !isDoubted && f.fold(x, y):
		f.result = f.integer
		return f
	case isDoubted || f.isNeverInteger:
	case op == lang.Multiply && x.literal != nil:
		f.integer = integerOf(op, y, x)
	default:
		f.integer = integerOf(op, x, y)
	}
	f.element = elementOf(op, x, y)
	f.result, f.approximate = f.integer, approximateOf(op, written[0], written[1])
	return f
}

// entryFormula returns whole[row, column], or nil.
func entryFormula(whole, row, column *operand) *formula {
	if whole == nil || whole.formula != nil || row == nil || column == nil {
		return nil
	}
	f := whole.followedBy(operation{op: indexing, operand: *row, column: column})
	if f != nil {
		f.element, f.isNeverInteger = elementEntry(whole, row, column), true
	}
	return f
}

// followedBy returns the formula that applies one more step to x, or nil if that would be too large.
func (x *operand) followedBy(next operation) *formula {
	f := x.formula
	if f == nil {
		f = &formula{steps: []operation{{operand: x.prepared()}}, size: 1}
	} else if !f.isNeverInteger && (next.op > indexing || next.isNeverInteger()) { // so that its closures are still tried
		f = &formula{steps: []operation{{operand: *x}}, size: f.size}
	}
	size := f.size + 1
	for _, o := range [...]*operand{&next.operand, next.column} {
		if o != nil && o.formula != nil {
			size += o.formula.size
		}
	}
	if size > maxSize {
		return nil
	}
	return &formula{
		steps: append(slices.Clip(f.steps), next), size: size, integer: noInteger, result: noInteger,
		left: x, isNeverInteger: x.isNeverInteger() || next.isNeverInteger(),
		variables: slices.Concat(x.variables(), next.variables()), hasRealFunction: x.hasRealFunction() || next.hasRealFunction(),
	}
}

func (o *operand) variables() []place {
	switch {
	case o.formula != nil:
		return o.formula.variables
	case o.literal != nil || o.integer == nil: // which a step of one argument has
		return nil
	}
	return []place{o.place}
}

func (o *operand) hasRealFunction() bool { return o.formula != nil && o.formula.hasRealFunction }

func (o *operand) isNeverInteger() bool {
	return o.formula != nil && o.formula.isNeverInteger || o.literal != nil && !o.literal.isInt()
}

// prepared returns o as a step holds it, where a decimal has been converted once for all.
func (o *operand) prepared() operand {
	if o.literal == nil || !value.Is[value.Decimal](o.literal.ref) {
		return *o
	}
	return operand{literal: &variable{cell: figureCell(arith.Literal(o.literal.ref))}, integer: noInteger}
}

// constant returns o if it is an integer that comes of literals alone, none of them in hex.
func (o *operand) constant() (arith.Figure, bool) {
	var c cell
	if o.formula != nil {
		c = o.formula.constant
	} else if o.literal != nil && !arith.IsBitPattern(o.literal.ref) {
		c = o.literal.cell
	}
	if c.tag == plainInt {
		return arith.Figure{N: c.int()}, true
	}
	return arith.Figure{Ref: c.ref}, value.IsInteger(c.ref)
}

// fold works out f, which is x op y, if that is a constant such as 2^64 or 10^9 + 7.
func (f *formula) fold(x, y *operand) bool {
	a, xKnown := x.constant()
	b, yKnown := y.constant()
	op := f.last().op
	if !xKnown || !yKnown || !keepsResidues(op) && op != lang.Power {
		return false
	}
	n, ok := arith.OperateSmall(op, a.N, b.N)
	if !ok || a.Ref != nil || b.Ref != nil {
		var registers arith.Registers
		z, ok := registers.Operate(context.Background(), op, a, b)
		if !ok {
			return false
		}
		if n = z.N; z.Ref != nil {
			f.constant.ref, _ = registers.Keep(z)
			f.isNeverInteger = true
			return true
		}
	}
	f.constant, f.integer, f.isNeverInteger = intCell(n), func(in *Interp) (int, bool) { return n, in.working == nil }, false
	return true
}

// asOne returns the series as one formula, or nil.
func (s *series) asOne() (f *formula) {
	left := operandOf(s.first)
	for i := 0; i < len(s.links) && left != nil; i++ {
		l := &s.links[i]
		if l.Op == lang.Mod && isSum(l.Y) {
			return nil
		}
		if f = newFormula(l.op, left, operandOf(l.right), false); f != nil {
			f.last().isJuxtaposed = l.Op == lang.Juxtapose
		}
		left = f.operand()
	}
	return f
}

package interp

import (
	"slices"

	"gfrepl/algebra/integer/machine"
	"gfrepl/eval/internal/arith"
	"gfrepl/lang"
)

// A formula is a short expression of names, literals, indexes and operators, and so has no effects. A node
// that has one tries it first, since it needs no errors, loans or calls through an interface. It gives nothing
// unless the operands are such that no error, warning or working can come of them, and the node then goes on.
type formula struct {
	// steps are applied from the left. The first has no operator.
	steps   []operation
	size    int // the steps in it and its operands
	integer integral
	element elemental              // nil if it has none
	test    test                   // nil unless it ends in a comparison
	item    func(in *Interp) Value // nil unless it is a [listItem]
}

// An operation is an operator with its right side.
type operation struct {
	op lang.Op
	operand
	// isSwapped is set if the operand is the left side of a sum or product.
	isSwapped bool
	// isDoubted is set if its result on integers may draw a warning: u^v as exclusive or, or i^2 == 2 as a congruence.
	isDoubted bool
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

// resultFormula is formulaOf for a result that is kept. An item is none, since it may have to be lent.
func resultFormula(n node) *formula {
	if f := formulaOf(n); f != nil && f.last().op != indexing {
		return f
	}
	return nil
}

// operandOf returns n as an operand, or nil.
func operandOf(n node) *operand {
	switch n := bare(n).(type) {
	case *nameNode:
		return &operand{place: n.nearest, integer: integerAt(n.nearest)}
	case *constant:
		return &operand{literal: &variable{cell: n.cell}, integer: func(*Interp) (int, bool) { return n.plain() }}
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
	if swap {
		x, y = y, x
	}
	f := x.formula
	if f == nil {
		f = &formula{steps: []operation{{operand: *x}}, size: 1}
	}
	size := f.size + 1
	if y.formula != nil {
		size += y.formula.size
	}
	if size > maxSize {
		return nil
	}
	f = &formula{steps: append(slices.Clip(f.steps), operation{op, *y, swap, isDoubted}), size: size, integer: noInteger}
	switch {
	case op == indexing:
		f.item = listItem(x, y)
		f.integer = integerItem(f.item)
	case op < lang.In:
		f.test = comparisonOf(op, x, y, isDoubted)
	case op == lang.Multiply && x.literal != nil:
		f.integer = integerOf(op, y, x)
	case !isDoubted:
		f.integer, f.element = integerOf(op, x, y), elementOf(op, x, y)
	}
	return f
}

// asOne returns the series as one formula, or nil.
func (s *series) asOne() (f *formula) {
	left := operandOf(s.first)
	for i := 0; i < len(s.links) && left != nil; i++ {
		l := &s.links[i]
		if l.Op == lang.Mod && isSum(l.Y) {
			return nil
		}
		f = newFormula(l.op, left, operandOf(l.right), false)
		left = f.operand()
	}
	return f
}

// compute returns f's value, or nothing. It lends no value, so only an index can give one that has storage.
func (in *Interp) compute(f *formula) cell {
	switch {
	case f.test != nil:
		if holds, ok := f.test(in); ok {
			return cell{ref: holds}
		}
	case f.item != nil: // which keeps its box
		if v := f.item(in); v != nil {
			return cellOf(v)
		}
	default:
		if n, ok := f.integer(in); ok {
			return intCell(n)
		}
	}
	return in.computeSteps(f)
}

// computeSteps is compute for operands of any kind.
func (in *Interp) computeSteps(f *formula) (x cell) {
	if f.element != nil && in.working == nil && in.Over == nil && !in.HasReadings() {
		if g, label := f.element(in); g != nil {
			return cell{labelled{g}, label, element}
		}
	}
	for i := 0; i < len(f.steps); i++ {
		s := &f.steps[i]
		var y cell
		if s.formula != nil {
			y = in.compute(s.formula)
		} else {
			y = in.leaf(&s.operand).operand()
		}
		if i == 0 {
			x = y
		} else {
			x = in.computeStep(s, x, y)
		}
		if x.isNothing() {
			if x, i = in.computeResidue(f, i); x.isNothing() {
				break
			}
		}
	}
	return x
}

func (in *Interp) computeStep(s *operation, x, y cell) (c cell) {
	if s.isSwapped {
		x, y = y, x
	}
	ok := false
	switch {
	case s.op == indexing:
		if y.isInt() {
			c, ok = itemOf(x.ref, y.int())
		}
	case in.working != nil:
	case s.op == lang.Power:
		if y.tag == plainInt && !(s.isDoubted && x.isInt()) {
			c, ok = in.raiseScalar(x, y.int())
		}
	case s.op >= lang.Mod:
		c, ok = in.operateScalars(s.op, x, y)
	case in.failure == nil && !(s.isDoubted && in.Chosen && x.isInt()):
		c.ref, ok = in.compareScalars(s.op, x, y)
	}
	if !ok {
		return cell{}
	}
	return c
}

// computeResidue is for a step i that has given nothing, perhaps by overflow. If a mod follows,
// that number need not be built: it returns the result of the mod and its step, or else nothing.
func (in *Interp) computeResidue(f *formula, i int) (cell, int) {
	for i > 0 && i < len(f.steps) && keepsResidues(f.steps[i].op) {
		i++
	}
	if i == len(f.steps) || f.steps[i].op != lang.Mod || in.working != nil {
		return cell{}, i
	}
	if m := in.valueOf(&f.steps[i].operand); m.isInt() && m.int() > 0 {
		if rest, ok := in.residue(f.steps[:i], m.int()); ok {
			return cell{n: rest, tag: plainInt}, i
		}
	}
	return cell{}, i
}

func keepsResidues(op lang.Op) bool {
	return op == lang.Add || op == lang.Subtract || op == lang.Multiply
}

// residue returns the result of the steps mod m, if it comes of sums and products of machine integers.
func (in *Interp) residue(steps []operation, m int) (rest uint64, ok bool) {
	last := &steps[len(steps)-1]
	switch {
	case len(steps) > 1 && !keepsResidues(last.op):
		return in.reduce(in.computeSteps(&formula{steps: steps}), m)
	case last.formula != nil:
		rest, ok = in.residue(last.formula.steps, m)
	default:
		rest, ok = in.reduce(in.valueOf(&last.operand), m)
	}
	if !ok || len(steps) == 1 {
		return rest, ok
	}
	before, ok := in.residue(steps[:len(steps)-1], m)
	switch last.op {
	case lang.Add:
		return machine.AddMod(before, rest, uint64(m)), ok
	case lang.Subtract:
		return machine.SubMod(before, rest, uint64(m)), ok
	}
	return machine.MulMod(before, rest, uint64(m)), ok
}

func (in *Interp) reduce(c cell, m int) (uint64, bool) {
	n, ok := in.smallInt(c)
	if uint(n) >= uint(m) {
		n = arith.Remainder(n, m)
	}
	return uint64(n), ok
}

func (in *Interp) valueOf(o *operand) cell {
	if o.formula != nil {
		return in.compute(o.formula)
	}
	return in.leaf(o).operand()
}

// operand returns what v, which may be nil, gives to a formula.
func (v *variable) operand() cell {
	if v == nil || v.predatesUse {
		return cell{}
	}
	return v.cell
}

// leaf returns the variable of an operand that is no formula, or nil.
func (in *Interp) leaf(o *operand) *variable {
	if o.literal != nil {
		return o.literal
	}
	return in.at(o.place)
}

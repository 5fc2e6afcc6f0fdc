package interp

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// compute returns f's value, or nothing. It lends no value, so it gives none that shares a variable's storage.
func (in *Interp) compute(f *formula) cell {
	if n, ok := f.result(in); ok {
		return intCell(n)
	}
	return in.computeOther(f)
}

// computeOther is compute, once f.result has been tried. Whoever gets nothing from it, and then
// evaluates f's node, first sets [run.declined], so that the node does not try again.
func (in *Interp) computeOther(f *formula) cell { return in.computeFor(nil, f) }

// computeFor is computeOther, where the result may be lodged in a variable unless that is nil.
func (in *Interp) computeFor(target *variable, f *formula) cell {
	if in.declined == f {
		in.declined = nil
		return cell{}
	}
	if first := &f.steps[0].operand; first.formula == nil && first.literal == nil && f.steps[1].op < indexing {
		if v := in.at(first.place).operand().ref; value.Is[Poly](v) || value.Is[field.Vec](v) { // which no closure takes
			return in.kept(in.workSteps(f.steps))
		}
	}
	if f.element != nil && in.mayUseElementals() {
		if g, label := f.element(in); g != nil {
			return cell{labelled{g}, label, element}
		}
	}
	c := in.work(f)
	if c.tag == interim && target != nil {
		c = in.lodge(target, c)
	} else if c.tag == interim || in.Registers.InUse() {
		c = in.kept(c)
	}
	if c.tag == boxed && f.last().op == indexing && !IsAtom(c.ref) {
		return cell{}
	}
	return c
}

// work is computeOther for a part of a formula. It may give a number in the registers, or any item.
func (in *Interp) work(f *formula) cell {
	switch {
	case f.test != nil:
		if holds, ok := f.test(in); ok {
			return cell{ref: holds}
		}
		if f.elementTest != nil && in.mayUseElementals() {
			if holds, ok := f.elementTest(in); ok {
				return cell{ref: holds}
			}
		}
	case f.item != nil:
		if v := f.item(in); v != nil {
			return cellOf(v)
		}
	case !f.constant.isNothing() && in.working == nil:
		return f.constant
	case f.wide != nil && in.working == nil:
		if rest, ok := f.wide(in); ok {
			return figureCell(in.Registers.Word(rest))
		}
	case f.approximate != nil && in.mayApproximate(f):
		if z := f.approximate(in); z != nil {
			return cell{ref: z, tag: interim}
		}
	}
	return in.workSteps(f.steps)
}

func (in *Interp) workSteps(steps []operation) cell {
	x := in.valueOf(&steps[0].operand)
	for i := 1; i < len(steps) && !x.isNothing(); i++ {
		switch s := &steps[i]; {
		case s.op > indexing || s.op == lang.Negate:
			x = in.workPrimitive(s, x)
		case s.op == indexing:
			x = in.workIndex(s, x)
		case x.sort() == otherSort || in.working != nil || s.op < lang.In && in.failure != nil:
			return cell{}
		case s.isSwapped:
			x = in.workOperator(s, in.valueOf(&s.operand), x)
		default:
			x = in.workOperator(s, x, in.valueOf(&s.operand))
		}
	}
	return x
}

func (in *Interp) workIndex(s *operation, whole cell) cell {
	i := in.valueOf(&s.operand)
	if s.column != nil {
		m, ok := whole.ref.(*matrix.Matrix)
		if j := in.valueOf(s.column); ok && isEntry(m, i, j) {
			return elementCell(m.Field(), m.At(i.int(), j.int()))
		}
	} else if i.isInt() {
		if item, ok := in.itemOf(whole.ref, i.int()); ok {
			return item
		}
	}
	return cell{}
}

func (in *Interp) workOperator(s *operation, x, y cell) (c cell) {
	switch max(x.sort(), y.sort()) {
	case otherSort:
		return cell{}
	case polySort:
		if s.isJuxtaposed {
			return cell{}
		}
		return in.operatePolys(s.op, x, y)
	case wordSort:
		return in.operateWords(s.op, x, y)
	case scalarSort:
		ok := false
		switch {
		case s.op == lang.Power:
			if y.tag == plainInt && !(s.isDoubted && x.isInt()) {
				c, ok = in.raiseScalar(x, y.int())
			}
		case s.op >= lang.Mod:
			c, ok = in.operateScalars(s.op, x, y)
		case !(s.isDoubted && in.Chosen && x.isInt()):
			c.ref, ok = in.compareScalars(s.op, x, y)
		}
		if ok {
			return c
		}
		if !x.isInt() || !y.isInt() {
			return cell{}
		}
	}
	if s.isDoubted && (s.op != lang.Power || arith.IsBitPattern(y.ref)) {
		return cell{}
	}
	return in.operateFigures(s.op, x, y)
}

// valueOf is [Interp.work] for an operand.
func (in *Interp) valueOf(o *operand) cell {
	if o.formula == nil {
		return in.leaf(o).operand()
	}
	if !o.formula.isNeverInteger {
		if n, ok := o.formula.result(in); ok {
			return intCell(n)
		}
	}
	return in.work(o.formula)
}

// wholeOf is [Interp.compute] for an operand.
func (in *Interp) wholeOf(o *operand) cell {
	if o.formula != nil {
		return in.compute(o.formula)
	}
	return in.leaf(o).whole()
}

// operand returns what v, which may be nil, gives to a formula.
func (v *variable) operand() cell {
	if v == nil || v.predatesUse {
		return cell{}
	}
	return v.cell
}

// whole returns what v, which may be nil, holds, if that can be kept with no loan or warning. Otherwise it gives nothing.
func (v *variable) whole() cell {
	if v == nil || v.predatesUse || v.tag == boxed && !v.isPlain() {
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

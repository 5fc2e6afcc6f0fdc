package interp

import (
	"gfrepl/eval/internal/arith"
	"gfrepl/lang"
)

// compute returns f's value, or nothing. It lends no value, so it gives none that has storage.
func (in *Interp) compute(f *formula) cell {
	if n, ok := f.result(in); ok {
		return intCell(n)
	}
	return in.computeOther(f)
}

// computeOther is compute, once f.result has been tried.
func (in *Interp) computeOther(f *formula) cell {
	if f.element != nil && in.mayUseElementals() {
		if g, label := f.element(in); g != nil {
			return cell{labelled{g}, label, element}
		}
	}
	c := in.work(f)
	if c.tag == interim || in.Registers.InUse() {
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
		s := &steps[i]
		if s.op > indexing || s.op == lang.Negate {
			x = in.workPrimitive(s, x)
			continue
		}
		y := in.valueOf(&s.operand)
		if !x.isFigure() && !y.isFigure() {
			if z := in.workScalars(s, x, y); !z.isNothing() {
				x = z
				continue
			}
		}
		if s.isSwapped {
			x, y = y, x
		}
		if s.op == indexing || in.working != nil || s.isDoubted && (s.op != lang.Power || arith.IsBitPattern(y.ref)) || s.op < lang.In && in.failure != nil {
			return cell{}
		}
		x = in.operateFigures(s.op, x, y)
	}
	return x
}

// workScalars does a step on machine integers or elements, or an index.
func (in *Interp) workScalars(s *operation, x, y cell) (c cell) {
	if s.isSwapped {
		x, y = y, x
	}
	ok := false
	switch {
	case s.op == indexing:
		if y.isInt() {
			c, ok = in.itemOf(x.ref, y.int())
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

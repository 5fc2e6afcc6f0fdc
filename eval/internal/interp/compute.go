package interp

import (
	"gfrepl/algebra/integer/machine"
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
			z := in.workScalars(s, x, y)
			if z.isNothing() && x.isInt() {
				z, i = in.workResidue(steps, i)
			}
			if !z.isNothing() {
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

// workResidue is for a step i that has given nothing, perhaps by overflow. If a mod follows, that
// number need not be built: it returns the result of the mod and its step, or else nothing and i.
func (in *Interp) workResidue(steps []operation, i int) (cell, int) {
	end := i
	if steps[i].op == lang.Power {
		end++
	}
	for end < len(steps) && keepsResidues(steps[end].op) {
		end++
	}
	if end == len(steps) || end == i || steps[end].op != lang.Mod || in.working != nil {
		return cell{}, i
	}
	if m := in.valueOf(&steps[end].operand); m.isInt() && m.int() > 1 {
		if rest, ok := in.residue(steps[:end], m.int()); ok {
			return cell{n: rest, tag: plainInt}, end
		}
	}
	return cell{}, i
}

func keepsResidues(op lang.Op) bool {
	return op == lang.Add || op == lang.Subtract || op == lang.Multiply
}

// residue returns the result of the steps mod m, if it comes of sums, products and powers of machine integers.
func (in *Interp) residue(steps []operation, m int) (rest uint64, ok bool) {
	last, earlier := &steps[len(steps)-1], steps[:len(steps)-1]
	switch {
	case len(earlier) > 0 && last.op == lang.Power:
		base, ok := in.reduce(in.workSteps(earlier), m)
		if n := in.valueOf(&last.operand); ok && n.tag == plainInt && n.int() >= 0 {
			return machine.PowMod(base, n.n, uint64(m)), true
		}
		return 0, false
	case len(earlier) > 0 && !keepsResidues(last.op):
		return in.reduce(in.workSteps(steps), m)
	case last.formula != nil:
		rest, ok = in.residue(last.formula.steps, m)
	default:
		rest, ok = in.reduce(in.valueOf(&last.operand), m)
	}
	if !ok || len(earlier) == 0 {
		return rest, ok
	}
	before, ok := in.residue(earlier, m)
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

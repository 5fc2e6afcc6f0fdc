package interp

import (
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/reals"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// An approximate is an [integral] for + - * and / with an approximation on some side. Its result lies in
// the registers, and is nil for anything else. It is for when explain and the warnings have no say.
type approximate func(in *Interp) *reals.Real

// mayApproximate reports whether f has an approximate that is worth trying: it has a real function, or a variable that holds an approximation.
func (in *Interp) mayApproximate(f *formula) bool {
	found := f.hasRealFunction
	for i := 0; i < len(f.variables) && !found; i++ {
		v := in.at(f.variables[i]).operand().ref
		found = value.Is[float64](v) || value.Is[*reals.Real](v)
	}
	return found && in.working == nil && in.Rec == nil && !in.HasReadings()
}

// real compiles o, to give a number of any kind as a real.
func (o *operand) real() approximate {
	f := o.formula
	switch {
	case f != nil && f.approximate != nil:
		return func(in *Interp) *reals.Real {
			if in.mayApproximate(f) {
				return f.approximate(in)
			}
			return in.realOf(in.valueOf(o))
		}
	case f != nil && f.last().op >= squareRoot && f.last().op < least:
		x, step := f.left, f.last()
		return func(in *Interp) *reals.Real {
			if a := in.valueOf(x); !a.isNothing() {
				return in.realOf(in.workPrimitive(step, a))
			}
			return nil
		}
	case f != nil:
		return func(in *Interp) *reals.Real { return in.realOf(in.valueOf(o)) }
	case o.literal != nil && value.Is[value.Decimal](o.literal.ref):
		known := value.RealOf(o.literal.ref)
		return func(*Interp) *reals.Real { return known }
	}
	return func(in *Interp) *reals.Real {
		c := in.leaf(o).operand()
		if x := value.RealBehind(c.ref); x != nil {
			return x
		}
		return in.realOf(c)
	}
}

// realOf returns nil unless c is a number.
func (in *Interp) realOf(c cell) *reals.Real {
	if x, ok := c.ref.(*reals.Real); ok {
		return x
	}
	if !in.suitsRegisters(c) {
		return nil
	}
	return in.Registers.Real(c.figure())
}

// approximateOf compiles left op right, or returns nil.
func approximateOf(op lang.Op, left, right *operand) approximate {
	if op < lang.Add || op > lang.Divide {
		return nil
	}
	x, y, operation := left.real(), right.real(), arith.RealOperator(op)
	return func(in *Interp) *reals.Real {
		a := x(in)
		if a == nil {
			return nil
		}
		b := y(in)
		if b == nil || a.IsExact() && b.IsExact() {
			return nil
		}
		if z, err := in.Registers.Reals().Combine(in.Ctx, operation, a, b); err == nil {
			return z
		}
		return nil
	}
}

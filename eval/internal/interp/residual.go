package interp

import (
	"math/big"

	"gfrepl/algebra/integer/machine"
	"gfrepl/eval/internal/arith"
	"gfrepl/lang"
)

// A residual is an [integral] for the left side of mod m, which then need not be built. It takes sums, products
// and powers of integers of up to 64 bits. The modulus is at least 2, or 0 for 2^64.
type residual func(in *Interp, m uint64) (rest uint64, ok bool)

func keepsResidues(op lang.Op) bool {
	return op == lang.Add || op == lang.Subtract || op == lang.Multiply
}

func (o *operand) residual() residual {
	f := o.formula
	switch {
	case f == nil:
		return func(in *Interp, m uint64) (uint64, bool) { return in.reduce(in.leaf(o).operand(), m) }
	case !f.constant.isNothing():
		return func(in *Interp, m uint64) (uint64, bool) { return in.reduce(f.constant, m) }
	case keepsResidues(f.last().op):
		return combinedResidual(f.last().op, f.left.residual(), f.last().residual())
	case f.last().op == lang.Power:
		return powerResidual(f.left.integer, f.last().integer)
	case f.item != nil:
		return func(in *Interp, m uint64) (uint64, bool) { return in.reduce(cellOf(f.item(in)), m) }
	}
	return func(in *Interp, m uint64) (uint64, bool) {
		n, ok := f.integer(in)
		return reduceInt(n, m), ok
	}
}

func (in *Interp) reduce(c cell, m uint64) (uint64, bool) {
	if n, ok := c.plain(in); ok {
		return reduceInt(n, m), true
	}
	rest, ok := arith.Figure{Ref: c.ref}.Uint64()
	if !ok || !in.suitsRegisters(c) {
		return 0, false
	}
	if rest > m-1 {
		rest %= m
	}
	return rest, true
}

func reduceInt(n int, m uint64) uint64 {
	switch {
	case m == 0 || n >= 0 && uint64(n) < m:
		return uint64(n)
	case n < 0:
		return m - 1 - uint64(^n)%m
	}
	return uint64(n) % m
}

//go:noinline
func combinedResidual(op lang.Op, x, y residual) residual {
	return func(in *Interp, m uint64) (uint64, bool) {
		a, ok := x(in, m)
		if !ok {
			return 0, false
		}
		b, ok := y(in, m)
		switch {
		case !ok:
			return 0, false
		case op == lang.Multiply && m == 0:
			return a * b, true
		case op == lang.Multiply:
			return machine.MulMod(a, b, m), true
		case op == lang.Add:
			b = m - b // and then the difference wraps round as it should, also for 2^64
		}
		if a < b {
			return a - b + m, true
		}
		return a - b, true
	}
}

//go:noinline
func powerResidual(base, exponent integral) residual {
	return func(in *Interp, m uint64) (uint64, bool) {
		b, ok := base(in)
		n, both := exponent(in)
		if !ok || !both || n < 0 || m == 0 {
			return 0, false
		}
		return machine.PowMod(reduceInt(b, m), uint64(n), m), true
	}
}

// remainderOf compiles left mod right, for when left is no machine integer.
//
//go:noinline
func remainderOf(left, right *operand) integral {
	x, y := left.residual(), right.integer
	return func(in *Interp) (int, bool) {
		m, ok := y(in)
		if !ok || m < 2 || in.working != nil {
			return 0, false
		}
		rest, ok := x(in, uint64(m))
		return int(rest), ok
	}
}

// wideRemainderOf compiles left mod right, for a modulus beyond the machine integers and up to 2^64. It returns nil if right cannot be one.
func wideRemainderOf(left, right *operand) func(in *Interp) (rest uint64, ok bool) {
	x := left.residual()
	if known, ok := right.constant(); ok {
		if m, ok := wideModulus(known.Ref); ok {
			return func(in *Interp) (uint64, bool) { return x(in, m) }
		}
		return nil
	}
	if right.formula != nil {
		return nil
	}
	return func(in *Interp) (uint64, bool) {
		if m, ok := wideModulus(in.leaf(right).operand().ref); ok {
			return x(in, m)
		}
		return 0, false
	}
}

func wideModulus(v Value) (m uint64, ok bool) {
	n, ok := v.(*big.Int)
	switch {
	case !ok:
		return 0, false
	case n.IsUint64():
		return n.Uint64(), true
	}
	return 0, n.BitLen() == 65 && arith.IsPowerOfTwo(n)
}

package arith

import (
	"context"
	"math/big"

	"gfrepl/eval/internal/reals"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// A Figure is a number on its way through a formula. It is the machine integer N if Ref is nil.
// Otherwise Ref is a value, or else a [*long], [*ratio] or [*reals.Real] that may lie in [Registers].
type Figure struct {
	Ref Value
	N   int
}

// FigureOf returns a value as a figure. That need not be a number.
func FigureOf(v Value) Figure {
	if n, ok := v.(int); ok {
		return Figure{N: n}
	}
	return Figure{Ref: v}
}

// Registers hold the results of arithmetic on numbers until they are cleared, so that only the last one is
// allocated. Their methods take the cases that are quick and draw no error, warning or working, and report false for others.
type Registers struct {
	longs  bank[long]
	ratios bank[ratio]
	reals  reals.Scratch
	one    *big.Rat
	inUse  bool
}

// A bank is registers of one type.
type bank[T any] struct {
	slots []*T
	used  int
}

// next returns a register that may hold anything.
func (b *bank[T]) next() *T {
	if b.used == len(b.slots) {
		b.slots = append(b.slots, new(T))
	}
	b.used++
	return b.slots[b.used-1]
}

// InUse reports whether r needs clearing.
func (r *Registers) InUse() bool { return r.inUse }

// Clear ends all the figures that r holds.
func (r *Registers) Clear() {
	r.longs.used, r.ratios.used, r.inUse = 0, 0, false
	r.reals.Clear()
}

// A class is a kind of number. Of two operands, the later class decides.
type class uint8

const (
	integerClass class = iota
	fractionClass
	realClass
	noClass
)

func (x Figure) class() class {
	switch x.Ref.(type) {
	case nil, *long, *big.Int:
		return integerClass
	case *reals.Real, float64:
		return realClass
	case *ratio, *big.Rat, value.Decimal:
		return fractionClass
	}
	return noClass
}

// Operate returns x op y, for mod or an arithmetic operator.
func (r *Registers) Operate(ctx context.Context, op lang.Op, x, y Figure) (Figure, bool) {
	r.inUse = true
	switch max(x.class(), y.class()) {
	case integerClass:
		if op != lang.Divide {
			return r.operateLongs(op, x, y)
		}
		fallthrough
	case fractionClass:
		return r.operateRatios(op, x, y)
	case realClass:
		if op == lang.Mod || op == lang.Quotient || op == lang.Power && (x.class() != realClass || y.Ref != nil) {
			break
		}
		z, err := r.operateReals(ctx, op, r.real(x), r.real(y))
		return Figure{Ref: z}, err == nil
	}
	return Figure{}, false
}

// Compare orders two numbers.
func (r *Registers) Compare(ctx context.Context, x, y Figure) (order int, ok bool) {
	r.inUse = true
	switch max(x.class(), y.class()) {
	case integerClass:
		return r.integer(x).Cmp(r.integer(y)), true
	case fractionClass:
		return compareRatios(x, y)
	case realClass:
		order, sure, err := reals.Cmp(ctx, r.real(x), r.real(y))
		return order, sure && err == nil
	}
	return 0, false
}

// Keep returns x as a value, with about how many bytes that takes if it is new.
func (r *Registers) Keep(x Figure) (v Value, bytes int) {
	switch ref := x.Ref.(type) {
	case nil:
		return x.N, 0
	case *long:
		return ref.keep()
	case *ratio:
		if ref.isDecimal {
			return value.Decimal{Rat: r.rat(ref)}, 2 * value.SmallBytes
		}
		return r.rat(ref), 2 * value.SmallBytes
	case *reals.Real:
		return value.Approximation(ref), 2*value.SmallBytes + ref.Footprint()
	}
	return x.Ref, 0
}

// A Lodging holds one number for longer than the registers do, and reuses its storage for the next.
type Lodging struct {
	long long
	real reals.Real
}

// Take returns a copy of x, which ends the last. It reports false unless x is a long integer, or a real that no later expression will keep.
func (l *Lodging) Take(x Figure) (Figure, bool) {
	switch ref := x.Ref.(type) {
	case *long:
		l.long.Set(&ref.Int)
		return Figure{Ref: &l.long}, true
	case *reals.Real:
		if ref.IsDropped() {
			l.real.Keep(ref)
			return Figure{Ref: &l.real}, true
		}
	}
	return x, false
}

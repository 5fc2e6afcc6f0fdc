package arith

import (
	"context"
	"math"
	"math/big"

	"gfrepl/eval/internal/reals"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

// fitsFloat reports whether a float64 holds n, and the integers near it.
func fitsFloat(n int) bool { return int64(n) > -1<<52 && int64(n) < 1<<52 }

// Reals returns where to make reals, which last until r is cleared.
func (r *Registers) Reals() *reals.Scratch {
	r.inUse = true
	return &r.reals
}

// Real returns x as a real, or nil if it is no number.
func (r *Registers) Real(x Figure) *reals.Real {
	if x.class() == noClass {
		return nil
	}
	r.inUse = true
	return r.real(x)
}

// real returns a number of any class as a real.
func (r *Registers) real(x Figure) *reals.Real {
	switch v := x.Ref.(type) {
	case nil:
		if fitsFloat(x.N) {
			return r.reals.ExactFloat(float64(x.N))
		}
		return value.RealOf(x.N)
	case *reals.Real:
		return v
	case float64:
		if behind := value.RealBehind(x.Ref); behind != nil {
			return behind
		}
		return r.reals.Measured(v)
	case *ratio:
		if v.real != nil {
			return v.real
		}
		return r.reals.Exact(r.rat(v))
	case *long:
		return reals.Exact(new(big.Rat).SetInt(&v.Int))
	}
	exact, _ := value.AsNumber(x.Ref)
	return r.reals.Exact(exact)
}

// operateReals returns x op y, for + - * / and ^.
func (r *Registers) operateReals(ctx context.Context, op lang.Op, x, y *reals.Real) (*reals.Real, error) {
	if op == lang.Power {
		return r.reals.Pow(ctx, x, y)
	}
	return r.reals.Combine(ctx, RealOperator(op), x, y)
}

// RealOperator returns the operator for + - * or /.
func RealOperator(op lang.Op) reals.Operator {
	return [...]reals.Operator{reals.Sum, reals.Difference, reals.Product, reals.Quotient}[op-lang.Add]
}

// A RealFunction is a function of package reals, such as [reals.Scratch.Ln].
type RealFunction func(*reals.Scratch, context.Context, *reals.Real) (*reals.Real, error)

// Apply returns f(x).
func (r *Registers) Apply(ctx context.Context, f RealFunction, x Figure) (Figure, bool) {
	a := r.Real(x)
	if a == nil {
		return Figure{}, false
	}
	z, err := f(&r.reals, ctx, a)
	return Figure{Ref: z}, err == nil
}

// Sqrt returns the real square root of an approximation or a machine integer.
func (r *Registers) Sqrt(ctx context.Context, x Figure) (Figure, bool) {
	var f float64
	switch {
	case x.Ref == nil && fitsFloat(x.N):
		f = float64(x.N)
	case x.class() == realClass:
		f = r.Real(x).Float()
	}
	if root := math.Sqrt(f); !(f > 1e-100) || math.FMA(root, root, -f) == 0 { // the root of a square is exact
		return Figure{N: int(root)}, x.Ref == nil && f > 0
	}
	return r.Apply(ctx, (*reals.Scratch).Sqrt, x)
}

// Log2 returns the real logarithm to the base 2, unless that is nearly an integer.
func (r *Registers) Log2(ctx context.Context, x Figure) (Figure, bool) {
	a := r.Real(x)
	if a == nil {
		return Figure{}, false
	}
	z, err := r.reals.Log(ctx, a, r.reals.ExactFloat(2))
	return Figure{Ref: z}, err == nil && !isNearlyWhole(z.Float())
}

// Floor returns the floor of a number, if that is plainly some machine integer.
func (r *Registers) Floor(x Figure) (Figure, bool) {
	if x.class() != realClass {
		q, ok := x.ratio()
		return Figure{N: Floor(q.top, max(q.bottom, 1))}, ok
	}
	floor, ok := r.Real(x).PlainFloor()
	return Figure{N: int(floor)}, ok && float64(int(floor)) == floor
}

package arith

import (
	"cmp"
	"context"
	"math"
	"math/big"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/reals"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

func isApproximate(v Value) bool { return value.Is[float64](v) }

// real is [value.RealOf] in the scratch.
func (e *Engine) real(v Value) *reals.Real { return e.Registers.real(FigureOf(v)) }

// approximation returns x as a float64 that remembers it, and clears the scratch.
func (e *Engine) approximation(x *reals.Real, err error) (Value, error) {
	defer e.Registers.Clear()
	if err != nil {
		return nil, err
	}
	return value.Approximation(x), nil
}

// RealFunction applies a function of package reals to a number.
func (e *Engine) RealFunction(f RealFunction, v Value) (Value, error) {
	return e.approximation(f(e.Registers.Reals(), e.Ctx, e.real(v)))
}

// isExactly reports whether v is known to be r, which is v as it shows.
func (e *Engine) isExactly(v Value, r *big.Rat) bool {
	x := value.RealBehind(v)
	if x == nil {
		return true
	}
	order, sure, _ := reals.Cmp(e.Ctx, x, reals.Exact(r)) // the caller goes on to meet an interruption itself
	return order == 0 && sure
}

func (e *Engine) operateReals(op lang.Op, left, right Operand) (Value, error) {
	defer e.Registers.Clear()
	x, y := e.real(left.Value), e.real(right.Value)
	if op != lang.Mod && op != lang.Quotient {
		return e.approximation(e.Registers.operateReals(e.Ctx, op, x, y))
	}
	quotient, sure, err := e.Registers.Reals().FloorQuo(e.Ctx, x, y)
	if err == nil && !sure {
		err = e.warnOfDigits(e.PlaceOf(left, right), value.FromBig(quotient))
	}
	switch {
	case err != nil:
		return nil, err
	case op == lang.Quotient:
		return value.FromBig(quotient), nil
	}
	return e.approximation(e.Registers.Reals().Remainder(e.Ctx, x, y, quotient))
}

// fractionalPower returns x^y, exactly if that is a small whole number, as 8^(1/3) is.
func (e *Engine) fractionalPower(x, y Value) (Value, error) {
	const exactRoot, exactPower = 64, 1 << 50
	defer e.Registers.Clear()
	power, err := e.Registers.Reals().Pow(e.Ctx, e.real(x), e.real(y))
	if err != nil || isApproximate(x) || power.Float() < 1 || power.Float() >= exactPower {
		return e.approximation(power, err)
	}
	if !isNearlyWhole(power.Float()) && power.Float() < 1<<20 {
		return e.approximation(power, nil)
	}
	base, _ := value.AsNumber(x)
	if exponent, ok := value.AsNumber(y); ok && base.IsInt() && exponent.Sign() > 0 {
		p, q, most := exponent.Num(), exponent.Denom(), big.NewInt(exactRoot)
		whole := big.NewInt(int64(math.Round(power.Float())))
		if p.Cmp(most) <= 0 && q.Cmp(most) <= 0 && new(big.Int).Exp(whole, q, nil).Cmp(new(big.Int).Exp(base.Num(), p, nil)) == 0 && e.isExactly(y, exponent) {
			return value.FromBig(whole), nil
		}
	}
	return e.approximation(power, nil)
}

// Sqrt returns the real square root of a number, exactly if that is the square of a rational.
func (e *Engine) Sqrt(v Value) (Value, error) {
	if root := e.kept(e.Registers.Sqrt(e.Ctx, FigureOf(v))); root != nil {
		return root, nil
	}
	r, _ := value.AsNumber(v)
	switch root := rationalSqrt(e.Ctx, r); {
	case root == nil || !e.isExactly(v, r):
		return e.RealFunction((*reals.Scratch).Sqrt, v)
	case value.Is[value.Decimal](v):
		return value.Decimal{Rat: root}, nil
	default:
		return value.FromRat(root), nil
	}
}

// rationalSqrt returns nil if r is nil or no square, or if ctx ends.
func rationalSqrt(ctx context.Context, r *big.Rat) *big.Rat {
	if r == nil || r.Sign() < 0 {
		return nil
	}
	var roots [2]*big.Int
	for i, n := range [...]*big.Int{r.Num(), r.Denom()} {
		if n.IsUint64() {
			root := machine.Root(n.Uint64(), 2)
			if root*root != n.Uint64() {
				return nil
			}
			roots[i] = new(big.Int).SetUint64(root)
			continue
		}
		root, err := integer.Root(ctx, n, 2)
		if err != nil || new(big.Int).Mul(root, root).Cmp(n) != 0 {
			return nil
		}
		roots[i] = root
	}
	return new(big.Rat).SetFrac(roots[0], roots[1])
}

// Log returns the real logarithm of a number: an integer if v is a power of the base.
func (e *Engine) Log(v, base Value) (Value, error) {
	defer e.Registers.Clear()
	log, err := e.Registers.Reals().Log(e.Ctx, e.real(v), e.real(base))
	if err != nil || !isNearlyWhole(log.Float()) {
		return e.approximation(log, err)
	}
	n := math.Round(log.Float())
	r, isFinite := value.AsNumber(v)
	if b, ok := value.AsNumber(base); ok && isFinite && math.Abs(n)*float64(b.Num().BitLen()+b.Denom().BitLen()) < 4*limit.IntegerBits {
		top, bottom := integer.Pow(b.Num(), int(math.Abs(n))), integer.Pow(b.Denom(), int(math.Abs(n)))
		if n < 0 {
			top, bottom = bottom, top
		}
		if top.Cmp(r.Num()) == 0 && bottom.Cmp(r.Denom()) == 0 && e.isExactly(v, r) && e.isExactly(base, b) {
			return int(n), nil
		}
	}
	return e.approximation(log, nil)
}

func isNearlyWhole(f float64) bool { return math.Abs(f-math.Round(f)) < 1e-6 }

// Abs returns the absolute value of a number. An approximation too near 0 for its sign
// to be known is as near 0 with either sign, so that draws no warning.
func (e *Engine) Abs(v Value) (Value, error) {
	if n, ok := v.(int); ok {
		return e.OperateQuietly(lang.Multiply, cmp.Compare(n, 0), v)
	}
	if !isApproximate(v) {
		r, _ := value.AsNumber(v)
		return e.OperateQuietly(lang.Multiply, r.Sign(), v)
	}
	if sign, err := value.RealOf(v).Sign(e.Ctx); err != nil || sign >= 0 {
		return v, err
	}
	return e.OperateQuietly(lang.Multiply, -1, v)
}

// Round rounds v/unit, for a number v and a positive unit. It warns if that cannot be known.
func (e *Engine) Round(v Value, unit *big.Rat, mode reals.Rounding) (*big.Int, error) {
	if !isApproximate(v) {
		r, _ := value.AsNumber(v)
		n := mode.Of(r, unit)
		return n, e.DoubtRounding(v, n, unit, mode)
	}
	n, sure, err := reals.Round(e.Ctx, value.RealOf(v), unit, mode)
	if err == nil && !sure {
		err = e.warnOfDigits(e.Site, multiple(n, unit))
	}
	return n, err
}

// multiple returns n units, for a message.
func multiple(n *big.Int, unit *big.Rat) Value {
	r := new(big.Rat).Mul(new(big.Rat).SetInt(n), unit)
	if r.IsInt() {
		return value.FromRat(r)
	}
	return value.Decimal{Rat: r}
}

func (e *Engine) warnOfDigits(place lang.Span, rounded Value) error {
	return e.Warn(place, func() *report.Error {
		return report.Errorf("the last digits of %s cannot be known: the approximation that it comes from does not settle them", e.Brief(rounded)).
			Hint("round it to fewer digits first, as in round(v, significant=9); a measurement, a loaded value or the result of over %d operations has 15 at most", reals.MostOperations)
	})
}

func (e *Engine) compareReals(x, y Operand) (int, error) {
	order, sure, err := reals.Cmp(e.Ctx, e.real(x.Value), e.real(y.Value))
	if e.Registers.Clear(); err != nil || sure {
		return order, err
	}
	return order, e.Warn(e.PlaceOf(x, y), func() *report.Error {
		return report.Errorf("whether %s and %s are equal cannot be known: they agree as far as they can be computed, and the first is taken as %s",
			e.Brief(x.Value), e.Brief(y.Value), [...]string{"less", "equal", "greater"}[order+1]).
			Hint("allow for an error, as in abs(u - v) < 1e-9")
	})
}

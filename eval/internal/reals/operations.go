package reals

import (
	"context"
	"math"
	"math/big"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/report"
)

// apply is the operation in floating point. A function of one number ignores b.
func (op operation) apply(a, b float64) float64 {
	switch op {
	case add:
		return a + b
	case subtract:
		return a - b
	case multiply:
		return a * b
	case divide:
		return a / b
	case power:
		return math.Pow(a, b)
	case ln:
		return math.Log(a)
	case exp:
		return math.Exp(a)
	case tanh:
		return math.Tanh(a)
	case atanh:
		return math.Atanh(a)
	}
	return math.Erfc(a/math.Sqrt2) / 2
}

// An Operator is one of the four of arithmetic.
type Operator operation

// The operators.
const (
	Sum        = Operator(add)
	Difference = Operator(subtract)
	Product    = Operator(multiply)
	Quotient   = Operator(divide)
)

// Combine returns x op y.
func (s *Scratch) Combine(ctx context.Context, op Operator, x, y *Real) (*Real, error) {
	if z := s.plainly(operation(op), x, y); z != nil {
		return z, nil
	}
	if op == Quotient {
		if sign, err := y.Sign(ctx); err != nil {
			return nil, err
		} else if sign == 0 {
			return nil, errDivisionByZero()
		}
	}
	return s.combine(ctx, operation(op), x, y)
}

// plainly is combine for the usual case, in one function, and returns nil for any other.
func (s *Scratch) plainly(op operation, x, y *Real) *Real {
	if x.op == measured || y.op == measured || x.isRounded() || y.isRounded() {
		return nil
	}
	var float, shadow, lo, hi float64
	switch a, b := x.bounds, y.bounds; {
	case op == add:
		float, shadow, lo, hi = x.float+y.float, x.shadow+y.shadow, a.lo+b.lo, a.hi+b.hi
	case op == subtract:
		float, shadow, lo, hi = x.float-y.float, x.shadow-y.shadow, a.lo-b.hi, a.hi-b.lo
	case op == multiply:
		if float, shadow, lo, hi = x.float*y.float, x.shadow*y.shadow, a.lo*b.lo, a.hi*b.hi; !(a.lo > 0 && b.lo > 0) {
			lo, hi = min(lo, hi, a.lo*b.hi, a.hi*b.lo), max(lo, hi, a.lo*b.hi, a.hi*b.lo)
		}
	case a.lo > 0 && b.lo > 0:
		float, shadow, lo, hi = x.float/y.float, x.shadow/y.shadow, a.lo/b.hi, a.hi/b.lo
	}
	if float == 0 || float-float != 0 || !(lo <= hi) {
		return nil
	}
	z, size := s.slot(), 1+int(x.size)+int(y.size)
	z.float, z.bounds, z.shadow, z.isScratch, z.rational = float, span{-above(-lo), above(hi)}, perturb(shadow), s != nil, nil
	if size > MostOperations || x.op == bounded || y.op == bounded {
		z.op, z.x, z.y, z.size, z.bytes = bounded, nil, nil, 0, 0
		return z
	}
	if z.op, z.x, z.y, z.size, z.bytes = op, x, y, uint8(size), nodeBytes+x.bytes+y.bytes; !z.isWithin(looseError) {
		return nil
	}
	return z
}

func errDivisionByZero() error { return report.Errorf("division by zero") }

// combine rounds once: a rational that no float64 holds takes part as it is.
func (s *Scratch) combine(ctx context.Context, op operation, x, y *Real) (*Real, error) {
	float := op.apply(x.float, y.float)
	if !x.isRounded() && !y.isRounded() {
		return s.result(ctx, op, x, y, float, looseError)
	}
	if nearest, sure := op.roundOnce(x, y, float); sure {
		float = nearest
	} else if a, b := x.asRational(), y.asRational(); a != nil && b != nil && (op != divide || b.Sign() != 0) {
		exactly := [...]func(z, a, b *big.Rat) *big.Rat{add: (*big.Rat).Add, subtract: (*big.Rat).Sub, multiply: (*big.Rat).Mul, divide: (*big.Rat).Quo}[op]
		float, _ = exactly(new(big.Rat), a, b).Float64()
	}
	return s.result(ctx, op, x, y, float, looseError)
}

// shortfall returns nearly what x's float64 lacks of the rational that it stands for.
func (x *Real) shortfall() (rest float64, ok bool) {
	if !x.isRounded() {
		return 0, 1e-100 < math.Abs(x.float) && math.Abs(x.float) < 1e100
	}
	top, bottom, ok := floatsOf(x.rational)
	return math.FMA(-x.float, bottom, top) / bottom, ok
}

// roundOnce returns the float64 nearest to x op y, given that of their float64s. It adds the error of that,
// to first order, which leaves out under 2^-100 of the terms. It is not sure if that could change the rounding.
func (op operation) roundOnce(x, y *Real, float float64) (nearest float64, sure bool) {
	dx, xOK := x.shortfall()
	dy, yOK := y.shortfall()
	a, b, size := x.float, y.float, math.Abs(float)
	var rest float64
	switch op {
	case multiply:
		rest = math.FMA(a, b, -float) + a*dy + b*dx
	case divide:
		rest = (math.FMA(-float, b, a) + dx - float*dy) / b
	case subtract:
		b, dy = -b, -dy
		fallthrough
	default:
		part := float - a // Knuth's two-sum
		rest, size = (a-(float-part))+(b-part)+dx+dy, math.Abs(a)+math.Abs(b)
	}
	doubt := 0x1p-90 * size
	return float + rest, xOK && yOK && float+(rest-doubt) == float+(rest+doubt)
}

func (x *Real) isRounded() bool { return x.op == exact && x.bounds.lo != x.bounds.hi }

// isPoint reports whether x is its float64, and that is of a size that package math is good at.
func (x *Real) isPoint() bool {
	return x.op == exact && x.bounds.lo == x.bounds.hi && math.Abs(x.float) >= smallestTrusted
}

func (x *Real) isInteger() bool {
	if x.rational == nil {
		return x.op == exact && x.float == math.Trunc(x.float)
	}
	return x.rational.IsInt()
}

func (x *Real) isOdd() bool {
	if x.rational == nil {
		return x.isInteger() && x.float/2 != math.Trunc(x.float/2)
	}
	return x.rational.IsInt() && x.rational.Num().Bit(0) == 1
}

// Pow returns x^y. A negative x needs an exact integer y.
func (s *Scratch) Pow(ctx context.Context, x, y *Real) (*Real, error) {
	sign, err := x.Sign(ctx)
	if err != nil {
		return nil, err
	}
	if sign == 0 {
		return powerOfZero(ctx, y)
	}
	if sign < 0 && !y.isInteger() {
		return nil, errNotReal()
	}
	float := math.Pow(x.float, y.float)
	if x.op == exact && sign > 0 && (x.float == 0 || math.IsInf(x.float, 0)) {
		float = math.Exp2(y.float * x.log2())
	}
	return s.result(ctx, power, x, y, float, looseError)
}

func powerOfZero(ctx context.Context, y *Real) (*Real, error) {
	sign, err := y.Sign(ctx)
	if sign < 0 {
		return nil, errDivisionByZero()
	}
	return Exact(big.NewRat(int64(1-sign), 1)), err
}

// Sqrt returns the square root of x >= 0.
func (s *Scratch) Sqrt(ctx context.Context, x *Real) (*Real, error) {
	switch sign, err := x.Sign(ctx); {
	case err != nil || sign == 0:
		return x, err
	case sign < 0:
		return nil, report.Errorf("a negative number has no real square root").Hint(`write "over F" after it for a root in a field`)
	}
	float := x.float
	if !x.isRounded() && float > 0 && !math.IsInf(float, 0) {
		float = math.Sqrt(float)
	} else if r := x.asRational(); r != nil {
		const extendedBits = 64
		float, _ = new(big.Float).Sqrt(new(big.Float).SetPrec(extendedBits).SetRat(r)).Float64()
	}
	return s.result(ctx, power, x, s.ExactFloat(0.5), float, looseError)
}

// log2 returns the binary logarithm of x > 0 in floating point, for a rational of any size.
func (x *Real) log2() float64 {
	if x.op != exact || 1e-300 < x.float && x.float < 1e300 {
		return math.Log2(x.float)
	}
	return integer.Log2(x.asRational().Num()) - integer.Log2(x.asRational().Denom())
}

// Ln returns the natural logarithm of x > 0.
func (s *Scratch) Ln(ctx context.Context, x *Real) (*Real, error) {
	if sign, err := x.Sign(ctx); err != nil {
		return nil, err
	} else if sign <= 0 {
		return nil, report.Errorf("a real logarithm needs a positive number")
	}
	return s.function(ctx, ln, x)
}

// Log returns the logarithm of x > 0 to a positive base other than 1.
func (s *Scratch) Log(ctx context.Context, x, base *Real) (*Real, error) {
	var logs [2]*Real
	for i, operand := range [...]*Real{x, base} {
		sign, err := operand.Sign(ctx)
		if err == nil && sign > 0 {
			logs[i], err = s.result(ctx, ln, operand, nil, math.Log(operand.float), looseError)
		}
		if err != nil {
			return nil, err
		}
	}
	if logs[0] != nil && logs[1] != nil {
		if sign, err := logs[1].Sign(ctx); err != nil {
			return nil, err
		} else if sign != 0 {
			return s.result(ctx, divide, logs[0], logs[1], x.log2()/base.log2(), looseError)
		}
	}
	return nil, report.Errorf("a real logarithm needs a positive number, and a positive base other than 1")
}

// Exp returns e^x.
func (s *Scratch) Exp(ctx context.Context, x *Real) (*Real, error) { return s.function(ctx, exp, x) }

// Tanh returns the hyperbolic tangent of x.
func (s *Scratch) Tanh(ctx context.Context, x *Real) (*Real, error) { return s.function(ctx, tanh, x) }

// Atanh returns the inverse hyperbolic tangent of x, for -1 < x < 1.
func (s *Scratch) Atanh(ctx context.Context, x *Real) (*Real, error) {
	for _, end := range [...]int{-1, 1} {
		if order, _, err := Cmp(ctx, x, s.ExactFloat(float64(end))); err != nil {
			return nil, err
		} else if order != -end {
			return nil, report.Errorf("atanh needs a number strictly between -1 and 1")
		}
	}
	return s.function(ctx, atanh, x)
}

// GaussianTail returns the probability that a standard normal variable exceeds x.
func (s *Scratch) GaussianTail(ctx context.Context, x *Real) (*Real, error) {
	return s.function(ctx, gaussianTail, x)
}

func (s *Scratch) function(ctx context.Context, op operation, x *Real) (*Real, error) {
	return s.result(ctx, op, x, nil, op.apply(x.float, 0), tightError)
}

// FloorQuo returns the floor of x/y. sure is as for [Round].
func (s *Scratch) FloorQuo(ctx context.Context, x, y *Real) (n *big.Int, sure bool, err error) {
	quotient, err := s.Combine(ctx, Quotient, x, y)
	if err != nil {
		return nil, false, err
	}
	n, sure, err = Round(ctx, quotient, big.NewRat(1, 1), Floor)
	if a, b := x.asRational(), y.asRational(); (!sure || quotient.op == measured) && a != nil && b != nil && b.Sign() != 0 {
		n = Floor.Of(new(big.Rat).Quo(a, b), big.NewRat(1, 1)) // rounding the quotient first could pass an integer
	}
	return n, sure, err
}

// Remainder returns x - n·y, rounded once.
func (s *Scratch) Remainder(ctx context.Context, x, y *Real, n *big.Int) (*Real, error) {
	times := new(big.Rat).SetInt(n)
	multiple, err := s.Combine(ctx, Product, Exact(times), y)
	if err != nil {
		return nil, err
	}
	float := x.float - multiple.float
	if a, b := x.asRational(), y.asRational(); a != nil && b != nil {
		rest := new(big.Rat).Mul(times, b)
		float, _ = rest.Sub(a, rest).Float64()
	}
	return s.result(ctx, subtract, x, multiple, float, looseError)
}

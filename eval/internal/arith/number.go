package arith

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/reals"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

func numbers() Domain {
	return Domain{
		Holds:   value.IsNumber,
		Operate: (*Engine).operateNumbers,
		Equal: func(e *Engine, x, y Operand) (bool, error) {
			order, err := e.compareNumbers(x, y)
			return order == 0, err
		},
		Compare: func(e *Engine, x, y Operand) (int, error) {
			order, err := e.compareNumbers(x, y)
			if len(e.readings) > 0 && err == nil {
				err = e.doubtOrder(x, y, order)
			}
			return order, err
		},
		Ordered: true,
		Scalar:  true,
	}
}

// maxFractionBits bounds a fraction's numerator and denominator, since reducing
// one takes quadratic time and cannot be interrupted.
const maxFractionBits = 1 << 19

// CheckBits refuses an integer of about that many bits if it is too large.
func CheckBits(size float64) error {
	if size <= limit.IntegerBits {
		return nil
	}
	return report.Errorf("the integer would have %s bits, and the limit is %d", roughly(size), limit.IntegerBits).
		Hint("b^e mod m never builds b^e")
}

// CheckFraction refuses a fraction that is too large.
func CheckFraction(r *big.Rat) error {
	return checkFractionBits(float64(max(r.Num().BitLen(), r.Denom().BitLen())))
}

func checkFractionBits(size float64) error {
	if size <= maxFractionBits {
		return nil
	}
	return report.Errorf("the fraction would have %s bits above or below the line, and the limit is %d", roughly(size), maxFractionBits).
		Hint("round(v, digits) keeps a running value small, and div divides integers of any size")
}

func roughly(size float64) string {
	if math.IsInf(size, 0) {
		return "over 10^308"
	}
	n, _ := big.NewFloat(size).Int(nil)
	return limit.Brief(n)
}

// OperateSmall is the quick path for machine integers. It reports false on overflow or a fraction.
func OperateSmall(op lang.Op, a, b int) (int, bool) {
	switch op {
	case lang.Add:
		c := a + b
		return c, (c > a) == (b > 0)
	case lang.Subtract:
		c := a - b
		return c, (c < a) == (b > 0)
	case lang.Multiply:
		return a * b, magnitude(a)+magnitude(b) < bits.UintSize
	case lang.Mod:
		if b > 0 {
			return Remainder(a, b), true
		}
	case lang.Quotient:
		if b > 0 {
			return Floor(a, b), true
		}
	case lang.Power:
		if 0 <= b && b < bits.UintSize && magnitude(a)*b < bits.UintSize {
			power := 1
			for range b {
				power *= a
			}
			return power, true
		}
	}
	return 0, false
}

// Floor returns the floor of a/b, for b > 0. For a < 0 that is -1 - (-1 - a)/b.
func Floor(a, b int) int {
	sign := a >> (bits.UintSize - 1)
	return (a^sign)/b ^ sign
}

// Remainder returns a mod m, for m > 0.
func Remainder(a, m int) int {
	if a %= m; a < 0 {
		return a + m
	}
	return a
}

// magnitude returns the bit length of |a|.
func magnitude(a int) int { return bits.Len(uint(max(a, -a))) }

// operateNumbers applies an operator to two numbers. An approximation makes the
// result one, and else a decimal makes it a decimal.
func (e *Engine) operateNumbers(op lang.Op, left, right Operand) (Value, error) {
	x, y := left.Value, right.Value
	switch {
	case op != lang.Power && (isApproximate(x) || isApproximate(y)):
		return e.operateReals(op, left, right)
	case e.Rec == nil:
		if v := e.kept(e.Registers.Operate(e.Ctx, op, FigureOf(x), FigureOf(y))); v != nil {
			return v, nil
		}
	}
	if op == lang.Power {
		return e.powerOfNumber(x, y)
	}
	m, isWhole := value.AsInteger(y)
	if n, ok := value.AsInteger(x); ok && isWhole {
		return e.operateIntegers(op, n, m)
	}
	if r, ok := x.(*big.Rat); ok && op == lang.Mod && isWhole {
		return e.modFraction(r, m)
	}
	a, _ := value.AsNumber(x)
	b, _ := value.AsNumber(y)
	c, err := operateFractions(op, a, b)
	if err != nil {
		return nil, err
	}
	if op == lang.Quotient {
		return value.FromRat(c), nil
	}
	return like(c, x, y)
}

// kept returns x as a value, or nil if there is none, and clears the registers.
func (e *Engine) kept(x Figure, ok bool) (v Value) {
	if ok {
		v, _ = e.Registers.Keep(x)
	}
	e.Registers.Clear()
	return v
}

// like returns r as the kind of number that results from the exact x and y.
func like(r *big.Rat, x, y Value) (Value, error) {
	_, xDecimal := x.(value.Decimal)
	_, yDecimal := y.(value.Decimal)
	if xDecimal || yDecimal {
		return value.Decimal{Rat: r}, CheckFraction(r)
	}
	return value.FromRat(r), CheckFraction(r)
}

func (e *Engine) operateIntegers(op lang.Op, a, b *big.Int) (Value, error) {
	c := new(big.Int)
	switch op {
	case lang.Add:
		c.Add(a, b)
	case lang.Subtract:
		c.Sub(a, b)
	case lang.Multiply:
		if err := CheckBits(float64(a.BitLen() + b.BitLen() - 1)); err != nil {
			return nil, err
		}
		c.Mul(a, b)
	default:
		return e.divideIntegers(op, a, b)
	}
	return value.FromBig(c), CheckBits(float64(c.BitLen()))
}

func (e *Engine) divideIntegers(op lang.Op, a, b *big.Int) (Value, error) {
	if b.Sign() == 0 {
		return nil, errDivisionByZero()
	}
	if op != lang.Divide && e.Rec == nil && a.Sign() >= 0 && IsPowerOfTwo(b) {
		z := new(long)
		z.splitAt(op, a, uint(b.BitLen()-1))
		return value.FromBig(&z.Int), nil
	}
	quotient, rest := new(big.Int), new(big.Int)
	floorDivide(quotient, rest, a, b)
	if op == lang.Divide {
		if rest.Sign() == 0 {
			return value.FromBig(quotient), nil
		}
		if err := checkFractionBits(float64(max(a.BitLen(), b.BitLen()))); err != nil {
			return nil, err
		}
		return new(big.Rat).SetFrac(a, b), nil
	}
	if e.Rec != nil && (quotient.Sign() != 0 || op == lang.Quotient) {
		e.Rec.Equation("{} = {} · {} + {}", a, quotient, b, rest)
	}
	if op == lang.Quotient {
		return value.FromBig(quotient), nil
	}
	return value.FromBig(rest), nil
}

// floorDivide rounds the quotient down, so that the remainder has b's sign.
func floorDivide(quotient, rest, a, b *big.Int) {
	if quotient.QuoRem(a, b, rest); rest.Sign()*b.Sign() < 0 {
		quotient.Sub(quotient, big.NewInt(1))
		rest.Add(rest, b)
	}
}

func operateFractions(op lang.Op, a, b *big.Rat) (*big.Rat, error) {
	if err := cmp.Or(CheckFraction(a), CheckFraction(b)); err != nil {
		return nil, err
	}
	switch op {
	case lang.Add:
		return sumOfFractions((*big.Int).Add, a, b), nil
	case lang.Subtract:
		return sumOfFractions((*big.Int).Sub, a, b), nil
	case lang.Multiply:
		return productOfFractions(a, b), nil
	}
	if b.Sign() == 0 {
		return nil, errDivisionByZero()
	}
	c := productOfFractions(a, new(big.Rat).Inv(b))
	if op == lang.Divide {
		return c, nil
	}
	if c.SetInt(new(big.Int).Div(c.Num(), c.Denom())); op == lang.Quotient {
		return c, nil
	}
	return sumOfFractions((*big.Int).Sub, a, productOfFractions(c, b)), nil
}

func (e *Engine) powerOfNumber(x, y Value) (Value, error) {
	if n, ok := y.(int); ok && x == Value(2) && 0 <= n && n < limit.IntegerBits {
		return value.FromBig(new(big.Int).SetBit(new(big.Int), n, 1)), nil
	}
	exponent, ok := value.AsNumber(y)
	if !ok || !exponent.IsInt() || !e.isExactly(y, exponent) {
		return e.fractionalPower(x, y)
	}
	if isApproximate(x) {
		return e.approximation(e.Registers.Reals().Pow(e.Ctx, e.real(x), reals.Exact(exponent)))
	}
	base, _ := value.AsNumber(x)
	if base.Sign() == 0 && exponent.Sign() < 0 {
		return nil, errDivisionByZero()
	}
	n := new(big.Int).Abs(exponent.Num())
	top, bottom := base.Num(), base.Denom()
	if exponent.Sign() < 0 {
		top, bottom = bottom, top
	}
	size := 0.0
	if larger := max(top.BitLen(), bottom.BitLen()); larger > 1 {
		times, _ := n.Float64()
		size = times * max(log2Abs(top), log2Abs(bottom))
	}
	if _, isDecimal := x.(value.Decimal); bottom.CmpAbs(big.NewInt(1)) == 0 && !isDecimal {
		if err := CheckBits(math.Floor(size) + 1); err != nil {
			return nil, err
		}
		return value.FromBig(new(big.Int).Exp(new(big.Int).Mul(top, bottom), n, nil)), nil
	}
	if err := checkFractionBits(size); err != nil {
		return nil, err
	}
	return like(coprimeFraction(new(big.Int).Exp(top, n, nil), new(big.Int).Exp(bottom, n, nil)), x, x)
}

func log2Abs(n *big.Int) float64 {
	if n.Sign() == 0 {
		return 0
	}
	return integer.Log2(new(big.Int).Abs(n))
}

func (e *Engine) compareNumbers(x, y Operand) (int, error) {
	a, xSmall := x.Value.(int)
	if b, ySmall := y.Value.(int); xSmall && ySmall {
		return cmp.Compare(a, b), nil
	}
	if isApproximate(x.Value) || isApproximate(y.Value) {
		return e.compareReals(x, y)
	}
	order, ok := e.Registers.Compare(e.Ctx, FigureOf(x.Value), FigureOf(y.Value))
	if e.Registers.Clear(); ok {
		return order, nil
	}
	r, _ := value.AsNumber(x.Value)
	s, _ := value.AsNumber(y.Value)
	return r.Cmp(s), nil
}

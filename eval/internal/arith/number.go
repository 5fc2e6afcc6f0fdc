package arith

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

func numbers() Domain {
	return Domain{
		Holds: value.IsNumber,
		Operate: func(e *Engine, op lang.Op, x, y Operand) (Value, error) {
			return e.operateNumbers(op, x.Value, y.Value)
		},
		Equal:   func(_ *Engine, x, y Operand) (bool, error) { return compareNumbers(x.Value, y.Value) == 0, nil },
		Compare: func(_ *Engine, x, y Operand) (int, error) { return compareNumbers(x.Value, y.Value), nil },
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
		if a >= 0 && b > 0 {
			return a % b, true
		}
	case lang.Quotient:
		if a >= 0 && b > 0 {
			return a / b, true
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

// magnitude returns the bit length of |a|.
func magnitude(a int) int { return bits.Len(uint(max(a, -a))) }

// operateNumbers applies an operator to two numbers. An approximation makes the
// result one, and else a decimal makes it a decimal.
func (e *Engine) operateNumbers(op lang.Op, x, y Value) (Value, error) {
	if op == lang.Power {
		return powerOfNumber(x, y)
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

// like returns r as the kind of number that results from x and y.
func like(r *big.Rat, x, y Value) (Value, error) {
	_, xRough := x.(float64)
	_, yRough := y.(float64)
	if xRough || yRough {
		f, _ := r.Float64()
		return approximation(f)
	}
	_, xDecimal := x.(value.Decimal)
	_, yDecimal := y.(value.Decimal)
	if xDecimal || yDecimal {
		return value.Decimal{Rat: r}, CheckFraction(r)
	}
	return value.FromRat(r), CheckFraction(r)
}

// approximation returns x as a value, or an error if it is not a finite real number.
func approximation(x float64) (Value, error) {
	switch {
	case math.IsNaN(x):
		return nil, report.Errorf("the result is not a real number")
	case math.IsInf(x, 0):
		return nil, report.Errorf("the result is too large for an approximate number")
	}
	return x, nil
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
	quotient, rest := floorDivide(a, b)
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
func floorDivide(a, b *big.Int) (quotient, rest *big.Int) {
	quotient, rest = new(big.Int).QuoRem(a, b, new(big.Int))
	if rest.Sign()*b.Sign() < 0 {
		quotient.Sub(quotient, big.NewInt(1))
		rest.Add(rest, b)
	}
	return quotient, rest
}

func operateFractions(op lang.Op, a, b *big.Rat) (*big.Rat, error) {
	if err := cmp.Or(CheckFraction(a), CheckFraction(b)); err != nil {
		return nil, err
	}
	c := new(big.Rat)
	switch op {
	case lang.Add:
		return c.Add(a, b), nil
	case lang.Subtract:
		return c.Sub(a, b), nil
	case lang.Multiply:
		return c.Mul(a, b), nil
	}
	if b.Sign() == 0 {
		return nil, errDivisionByZero()
	}
	if c.Quo(a, b); op == lang.Divide {
		return c, nil
	}
	whole, _ := floorDivide(c.Num(), c.Denom())
	if c.SetInt(whole); op == lang.Quotient {
		return c, nil
	}
	return c.Sub(a, c.Mul(c, b)), nil
}

func powerOfNumber(x, y Value) (Value, error) {
	base, _ := value.AsNumber(x)
	exponent, _ := value.AsNumber(y)
	if base.Sign() == 0 && exponent.Sign() < 0 {
		return nil, errDivisionByZero()
	}
	if _, rough := x.(float64); rough || !exponent.IsInt() {
		return approximatePower(base, exponent, rough)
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
	return like(new(big.Rat).SetFrac(new(big.Int).Exp(top, n, nil), new(big.Int).Exp(bottom, n, nil)), x, x)
}

func log2Abs(n *big.Int) float64 {
	if n.Sign() == 0 {
		return 0
	}
	return integer.Log2(new(big.Int).Abs(n))
}

// approximatePower returns base^exponent, exactly if that is a small whole number, as 8^(1/3) is.
func approximatePower(base, exponent *big.Rat, rough bool) (Value, error) {
	const exactRoot, exactPower = 64, 1 << 50
	b, _ := base.Float64()
	n, _ := exponent.Float64()
	power := math.Pow(b, n)
	if base.Sign() > 0 && (b == 0 || math.IsInf(b, 0)) {
		power = math.Exp2(n * (log2Abs(base.Num()) - log2Abs(base.Denom())))
	}
	p, q := exponent.Num(), exponent.Denom()
	if !rough && base.IsInt() && p.Sign() > 0 && 1 <= power && power < exactPower && p.Cmp(big.NewInt(exactRoot)) <= 0 && q.Cmp(big.NewInt(exactRoot)) <= 0 {
		whole := big.NewInt(int64(math.Round(power)))
		if new(big.Int).Exp(whole, q, nil).Cmp(new(big.Int).Exp(base.Num(), p, nil)) == 0 {
			return value.FromBig(whole), nil
		}
	}
	return approximation(power)
}

func compareNumbers(x, y Value) int {
	a, xSmall := x.(int)
	if b, ySmall := y.(int); xSmall && ySmall {
		return cmp.Compare(a, b)
	}
	if m, ok := value.AsInteger(x); ok {
		if n, ok := value.AsInteger(y); ok {
			return m.Cmp(n)
		}
	}
	r, rExact := value.AsNumber(x)
	s, sExact := value.AsNumber(y)
	if !rExact || !sExact { // an infinity from a built-in
		return cmp.Compare(roughValue(x), roughValue(y))
	}
	return r.Cmp(s)
}

func roughValue(v Value) float64 {
	x, _ := v.(float64)
	return x
}

package eval

import (
	"math/big"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/algebra/ring"
	"gfrepl/lang"
)

// plainPowerSize is the most bits, or the highest degree, of a power that is built in
// full before it is reduced. Its working is then a division, as by hand.
const plainPowerSize = 62

// evalMod evaluates "X mod Y mod ...". The modulus comes first, so that powers in X need not be built.
func (e *Env) evalMod(x *lang.Binary) (Value, error) {
	var few [2]*lang.Binary
	links := spine(few[:0], x, func(op lang.Op) bool { return op == lang.Mod })
	mark := e.working.mark()
	var v Value
	for i := len(links) - 1; i >= 0; i-- {
		link := links[i]
		modulus, err := e.evalModulus(link)
		if err != nil {
			return nil, err
		}
		if v == nil {
			if v, err = e.dividend(link.X, modulus); err != nil {
				return nil, err
			}
		}
		if v, err = e.explained(mark, lang.Mod, operand{v, link.X}, operand{modulus, link.Y}); err != nil {
			return nil, at(link, err)
		}
	}
	return v, nil
}

// evalModulus evaluates the right side of mod, and refuses "i mod 5 + 1".
func (e *Env) evalModulus(x *lang.Binary) (Value, error) {
	modulus, err := e.unexplained(x.Y)
	if err != nil || !isSum(x.Y) || !IsNumber(modulus) {
		return modulus, err
	}
	sum := x.Y.(*lang.Binary)
	left, first, last := x.X.Where().Brief(), sum.X.Where().Brief(), sum.Y.Where().Brief()
	return nil, at(x, report.Errorf("%s has two readings", x.Brief()).
		Hint("write (%s mod %s) %v %s, or %[1]s mod (%[2]s %[3]v %[4]s)", left, first, sum.Op, last))
}

func isSum(expr lang.Expr) bool {
	x, ok := expr.(*lang.Binary)
	return ok && (x.Op == lang.Add || x.Op == lang.Subtract)
}

// dividend evaluates the left side of mod, where f/g means f times the inverse of g.
func (e *Env) dividend(expr lang.Expr, modulus Value) (Value, error) {
	division, ok := bare(expr).(*lang.Binary)
	m, isPoly := modulus.(Poly)
	if !ok || division.Op != lang.Divide || !isPoly || m.Degree() < 1 {
		return e.reduced(expr, modulus)
	}
	mark := e.working.mark()
	divisor, err := e.checkDivisor(division)
	if err != nil {
		return nil, at(division, err)
	}
	both, err := e.evalList([]lang.Expr{division.X, divisor})
	if err != nil {
		return nil, err
	}
	top, bottom := operand{both[0], division.X}, operand{both[1], division.Y}
	if exact, err := e.operate(lang.Divide, top, bottom); err == nil || e.ctx.Err() != nil {
		return exact, err
	}
	outer := e.startRecording()
	inverse, err := e.powMod(bottom, -1, modulus)
	e.stopRecording(mark, outer)
	if err == nil {
		inverse, err = e.operate(lang.Multiply, top, operand{value: inverse})
	}
	return inverse, at(division, err)
}

// reduced evaluates expr, of which only the remainder matters if modulus is not nil.
func (e *Env) reduced(expr lang.Expr, modulus Value) (v Value, err error) {
	if modulus == nil || e.depth >= maxDepth {
		return e.value(expr)
	}
	e.depth++
	switch x := bare(expr).(type) {
	case *lang.Binary:
		v, err = e.evalBinary(x, modulus)
	case *lang.Unary:
		v, err = e.evalUnary(x, modulus)
	default:
		v, err = e.eval(expr)
	}
	if e.depth--; v == nil && err == nil {
		return nil, errNoValue(expr)
	}
	return v, at(expr, err)
}

// checkCongruent refuses operands that would spoil a power reduced early: 2^100 / 2
// mod 12 is not (2^100 mod 12) / 2.
func (e *Env) checkCongruent(modulus Value, operands ...Value) error {
	m, isInteger := AsInteger(modulus)
	for _, v := range operands {
		r, isNumber := AsNumber(v)
		if isInteger && isNumber && new(big.Int).GCD(nil, nil, r.Denom(), m).BitLen() > 1 {
			return report.Errorf("%s has no remainder mod %s, so the power beside it cannot be reduced as it is built", e.Brief(v), limit.Brief(m)).
				Hint("divide with /, as in 2^100 / 2 mod 12, which builds the power in full")
		}
	}
	return nil
}

// worthReducing reports whether base^exponent should be computed modulo modulus.
func (e *Env) worthReducing(base, exponent, modulus Value) bool {
	if !IsInteger(exponent) {
		return false
	}
	size := 0
	if p, ok := base.(Poly); ok {
		if m, ok := modulus.(Poly); !ok || m.Degree() < 1 {
			return false
		}
		size = p.Degree()
	} else {
		b, isInteger := AsInteger(base)
		if m, ok := AsInteger(modulus); !ok || !isInteger || m.Cmp(big.NewInt(1)) <= 0 {
			return false
		}
		if size = b.BitLen(); e.working != nil {
			size = plainPowerSize // by hand, even a small power is squared and reduced
		}
	}
	n, small := exponent.(int)
	return !small || n < 0 || n > plainPowerSize/max(size, 1)
}

// powMod returns base^exponent mod modulus, where the modulus is an integer
// from 2 up, or a polynomial that is not constant.
func (e *Env) powMod(base operand, exponent, modulus Value) (Value, error) {
	n, _ := AsInteger(exponent)
	if m, ok := AsInteger(modulus); ok {
		z, _ := ring.NewIntegers(m)
		b, _ := AsInteger(base.value)
		power, err := z.Pow(e.ctx, new(big.Int).Mod(b, m), n, e.rec)
		if err != nil {
			return nil, err
		}
		return fromBig(power), nil
	}
	b, m, variable, err := e.polys(base, operand{value: modulus})
	if err != nil {
		return nil, err
	}
	quotient, _ := ring.NewQuotient(m)
	var power poly.Poly
	if power, err = quotient.Reduce(e.ctx, b, e.rec); err == nil {
		power, err = quotient.Pow(e.ctx, power, n, e.rec)
	}
	return Poly{power, variable}, err
}

// reduceNumber returns an integer or a fraction as an element of z.
func (e *Env) reduceNumber(v Value, z *ring.Integers) (Value, error) {
	r, _ := AsNumber(v)
	n, err := z.Reduce(e.ctx, r.Num(), e.rec)
	if err == nil && !r.IsInt() {
		n, err = ring.Div(e.ctx, z, n, new(big.Int).Mod(r.Denom(), z.Size()), e.rec)
	}
	if err != nil {
		return nil, err
	}
	return fromBig(n), nil
}

// modFraction returns a/b mod m, which is a times the inverse of b.
func (e *Env) modFraction(r *big.Rat, m *big.Int) (Value, error) {
	z, err := ring.NewIntegers(m)
	if err != nil {
		return nil, report.Errorf("a fraction has no remainder mod %s", limit.Brief(m))
	}
	return e.reduceNumber(r, z)
}

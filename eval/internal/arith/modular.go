package arith

import (
	"math/big"

	"gfrepl/algebra/integer"
	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/algebra/ring"
	"gfrepl/eval/internal/value"
)

// plainPowerSize is the most bits, or the highest degree, of a power that is built in
// full before it is reduced. Its working is then a division, as by hand.
const plainPowerSize = 62

// CheckCongruent refuses operands that would spoil a power reduced early: 2^100 / 2
// mod 12 is not (2^100 mod 12) / 2.
func (e *Engine) CheckCongruent(modulus Value, operands ...Value) error {
	m, isInteger := value.AsInteger(modulus)
	for _, v := range operands {
		r, isNumber := value.AsNumber(v)
		if isInteger && isNumber && new(big.Int).GCD(nil, nil, r.Denom(), m).BitLen() > 1 {
			return report.Errorf("%s has no remainder mod %s, so the power beside it cannot be reduced as it is built", e.Brief(v), limit.Brief(m)).
				Hint("divide with /, as in 2^100 / 2 mod 12, which builds the power in full")
		}
	}
	return nil
}

// WorthReducing reports whether base^exponent should be computed modulo modulus.
func WorthReducing(base, exponent, modulus Value, explaining bool) bool {
	if !value.IsInteger(exponent) {
		return false
	}
	size := 0
	if p, ok := base.(Poly); ok {
		if m, ok := modulus.(Poly); !ok || m.Degree() < 1 {
			return false
		}
		size = p.Degree()
	} else {
		b, isInteger := value.AsInteger(base)
		if m, ok := value.AsInteger(modulus); !ok || !isInteger || m.Cmp(big.NewInt(1)) <= 0 {
			return false
		}
		if size = b.BitLen(); explaining {
			size = plainPowerSize // by hand, even a small power is squared and reduced
		}
	}
	n, small := exponent.(int)
	return !small || n < 0 || n > plainPowerSize/max(size, 1)
}

// PowModSmall is [Engine.PowMod] for machine integers. It reports false unless [WorthReducing] holds and the power exists.
func PowModSmall(base, n, m int) (int, bool) {
	if m < 2 || 0 <= n && n <= plainPowerSize/max(magnitude(base), 1) {
		return 0, false
	}
	b, exponent, ok := uint64(Remainder(base, m)), uint64(n), true
	if n < 0 {
		b, ok = machine.InvMod(b, uint64(m))
		exponent = -exponent
	}
	if ok && exponent > 1 {
		b = machine.PowMod(b, exponent, uint64(m))
	}
	return int(b), ok
}

// PowMod returns base^exponent mod modulus, where the modulus is an integer
// from 2 up, or a polynomial that is not constant.
func (e *Engine) PowMod(base Operand, exponent, modulus Value) (Value, error) {
	n, _ := value.AsInteger(exponent)
	if m, ok := value.AsInteger(modulus); ok {
		b, _ := value.AsInteger(base.Value)
		if e.Rec == nil && exponent == Value(-1) {
			if inverse, err := integer.InvMod(e.Ctx, b, m, nil); err == nil { // else the ring words the refusal
				return value.FromBig(inverse), nil
			}
		}
		z, _ := ring.NewIntegers(m)
		power, err := z.Pow(e.Ctx, new(big.Int).Mod(b, m), n, e.Rec)
		if err != nil {
			return nil, err
		}
		return value.FromBig(power), nil
	}
	b, m, variable, err := e.polys(base, Operand{Value: modulus})
	if err != nil {
		return nil, err
	}
	quotient, _ := ring.NewQuotient(m)
	var power poly.Poly
	if power, err = quotient.Reduce(e.Ctx, b, e.Rec); err == nil {
		power, err = quotient.Pow(e.Ctx, power, n, e.Rec)
	}
	return Poly{Poly: power, Var: variable}, err
}

// ReduceNumber returns an integer or a fraction as an element of z.
func (e *Engine) ReduceNumber(v Value, z *ring.Integers) (Value, error) {
	r, _ := value.AsNumber(v)
	n, err := z.Reduce(e.Ctx, r.Num(), e.Rec)
	if err == nil && !r.IsInt() {
		n, err = ring.Div(e.Ctx, z, n, new(big.Int).Mod(r.Denom(), z.Size()), e.Rec)
	}
	if err != nil {
		return nil, err
	}
	return value.FromBig(n), nil
}

// modFraction returns a/b mod m, which is a times the inverse of b.
func (e *Engine) modFraction(r *big.Rat, m *big.Int) (Value, error) {
	z, err := ring.NewIntegers(m)
	if err != nil {
		return nil, report.Errorf("a fraction has no remainder mod %s", limit.Brief(m))
	}
	return e.ReduceNumber(r, z)
}

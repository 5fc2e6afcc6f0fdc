package eval

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/reals"
	"gfrepl/eval/internal/value"
)

// Reals is the functions of real numbers, for a built-in to call. Each argument must satisfy [IsNumber].
//
// An irrational result is a float64 that remembers how it was computed, for as long as it stays in
// its Value. Comparisons and roundings are then those of the true number. Where they cannot be
// known, the session warns. A number beyond the range of a float64 is held as ±Inf or 0.
type Reals struct{ engine *arith.Engine }

// Reals returns the functions of real numbers.
func (e *Env) Reals() Reals { return Reals{&e.in.Engine} }

// Abs returns the absolute value of v.
func (r Reals) Abs(v Value) (Value, error) { return r.engine.Abs(v) }

// Sqrt returns the square root of v, exactly if v is the square of a rational.
func (r Reals) Sqrt(v Value) (Value, error) { return r.engine.Sqrt(v) }

// Log returns the logarithm of v, as an integer if v is a power of the base.
func (r Reals) Log(v, base Value) (Value, error) { return r.engine.Log(v, base) }

// Ln returns the natural logarithm of v.
func (r Reals) Ln(v Value) (Value, error) { return r.engine.RealFunction((*reals.Scratch).Ln, v) }

// Exp returns e^v.
func (r Reals) Exp(v Value) (Value, error) { return r.engine.RealFunction((*reals.Scratch).Exp, v) }

// Tanh returns the hyperbolic tangent of v.
func (r Reals) Tanh(v Value) (Value, error) { return r.engine.RealFunction((*reals.Scratch).Tanh, v) }

// Atanh returns the inverse hyperbolic tangent of v.
func (r Reals) Atanh(v Value) (Value, error) { return r.engine.RealFunction((*reals.Scratch).Atanh, v) }

// GaussianTail returns the probability that a standard normal variable exceeds v.
func (r Reals) GaussianTail(v Value) (Value, error) {
	return r.engine.RealFunction((*reals.Scratch).GaussianTail, v)
}

// Floor returns the greatest integer that is not above v.
func (r Reals) Floor(v Value) (*big.Int, error) { return r.whole(v, reals.Floor) }

// Ceil returns the least integer that is not below v.
func (r Reals) Ceil(v Value) (*big.Int, error) { return r.whole(v, reals.Ceiling) }

// Truncate returns the whole part of v. It also takes an element, and returns its label.
func (r Reals) Truncate(v Value) (*big.Int, error) {
	x, isElement := v.(field.Value)
	if !isElement {
		return r.whole(v, reals.Truncate)
	}
	label, err := r.engine.Label(x)
	if err != nil {
		return nil, err
	}
	if !r.engine.CameOfReading(v) {
		return label, nil
	}
	return label, r.engine.DoubtRounding(v, label, new(big.Rat).SetInt64(1), reals.Truncate)
}

func (r Reals) whole(v Value, mode reals.Rounding) (*big.Int, error) {
	return r.engine.Round(v, new(big.Rat).SetInt64(1), mode)
}

// Round returns the integer nearest to v/unit, for a positive unit. A half rounds away from zero.
func (r Reals) Round(v Value, unit *big.Rat) (*big.Int, error) {
	return r.engine.Round(v, unit, reals.Nearest)
}

// ReadInField returns the result of a call that read integers as elements of the current field, where
// real is its result on the integers themselves. The session warns, with the hint, if the result is
// later used as a number would be, and the two then differ. An exercise in the field draws no warning.
func (c *Call) ReadInField(result, real Value, hint string) Value {
	return c.in.ReadInField(Adopt(result, ""), real, hint)
}

// Formula returns what an approximation remembers besides its float64, as one line of ASCII for
// [FromFormula]. It reports false for any other value, and for a float64 that remembers nothing.
func Formula(v Value) (string, bool) {
	if x := value.RealBehind(v); x != nil {
		return x.Formula(), true
	}
	return "", false
}

// FromFormula returns the approximation that has this float64 and [Formula].
func FromFormula(ctx context.Context, float float64, formula string) (Value, error) {
	x, err := reals.FromFormula(ctx, float, formula)
	if err != nil {
		return nil, err
	}
	return value.Approximation(x), nil
}

package eval

import (
	"math/big"

	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/reals"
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
func (r Reals) Ln(v Value) (Value, error) { return r.engine.RealFunction(reals.Ln, v) }

// Exp returns e^v.
func (r Reals) Exp(v Value) (Value, error) { return r.engine.RealFunction(reals.Exp, v) }

// Tanh returns the hyperbolic tangent of v.
func (r Reals) Tanh(v Value) (Value, error) { return r.engine.RealFunction(reals.Tanh, v) }

// Atanh returns the inverse hyperbolic tangent of v.
func (r Reals) Atanh(v Value) (Value, error) { return r.engine.RealFunction(reals.Atanh, v) }

// GaussianTail returns the probability that a standard normal variable exceeds v.
func (r Reals) GaussianTail(v Value) (Value, error) {
	return r.engine.RealFunction(reals.GaussianTail, v)
}

// Floor returns the greatest integer that is not above v.
func (r Reals) Floor(v Value) (*big.Int, error) { return r.whole(v, reals.Floor) }

// Ceil returns the least integer that is not below v.
func (r Reals) Ceil(v Value) (*big.Int, error) { return r.whole(v, reals.Ceiling) }

// Truncate returns the whole part of v.
func (r Reals) Truncate(v Value) (*big.Int, error) { return r.whole(v, reals.Truncate) }

func (r Reals) whole(v Value, mode reals.Rounding) (*big.Int, error) {
	return r.engine.Round(v, big.NewRat(1, 1), mode)
}

// Round returns the integer nearest to v/unit, for a positive unit. A half rounds away from zero.
func (r Reals) Round(v Value, unit *big.Rat) (*big.Int, error) {
	return r.engine.Round(v, unit, reals.Nearest)
}

// Package ring is arithmetic in the finite rings Z/n and F[x]/(f), which need not be fields.
package ring

import (
	"context"
	"math/big"

	"gfrepl/algebra/report"
)

// A Ring is a finite commutative ring whose elements are represented by E.
// Operands must have been reduced, results are, and neither is ever changed.
type Ring[E any] interface {
	// Size returns the number of elements.
	Size() *big.Int
	// Element returns the element with a label from 0 up to Size.
	Element(label *big.Int) E
	// Reduce returns the element that any a stands for.
	Reduce(ctx context.Context, a E, rec *report.Recorder) (E, error)
	Add(a, b E) E
	Sub(a, b E) E
	Mul(ctx context.Context, a, b E, rec *report.Recorder) (E, error)
	// Inv returns 1/a, or an error if a is not a unit.
	Inv(ctx context.Context, a E, rec *report.Recorder) (E, error)
	// Pow returns a^n. A negative n needs a unit.
	Pow(ctx context.Context, a E, n *big.Int, rec *report.Recorder) (E, error)
}

// Div returns a/b in r, or an error if b is not a unit.
func Div[E any](ctx context.Context, r Ring[E], a, b E, rec *report.Recorder) (E, error) {
	inverse, err := r.Inv(ctx, b, rec)
	if err != nil {
		return inverse, err
	}
	return r.Mul(ctx, a, inverse, rec)
}

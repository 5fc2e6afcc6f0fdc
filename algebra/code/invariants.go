package code

import (
	"context"

	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/report"
)

// Hull returns the codewords that are orthogonal to every codeword. With hermitian, the
// field is GF(r^2) and the product of u and v is the sum of u_i·v_i^r.
func (c *Code) Hull(ctx context.Context, hermitian bool, rec *report.Recorder) (*Code, error) {
	return wrap(analysis.Hull(ctx, c.inner, hermitian, rec))
}

// Schur returns the span of the symbol-by-symbol products of a word of c and a word of d.
// Where there are many pairs of rows, products of codewords from a fixed random stream
// stand in for them. The chance that those miss a word is below n·2^-106.
func (c *Code) Schur(ctx context.Context, d *Code, rec *report.Recorder) (*Code, error) {
	return wrap(analysis.Schur(ctx, c.inner, d.inner, rec))
}

// IsHermitianSelfOrthogonal is [Explained.IsSelfOrthogonal] for the Hermitian product of [Code.Hull].
func (e Explained) IsHermitianSelfOrthogonal(ctx context.Context) (bool, error) {
	return analysis.IsHermitianSelfOrthogonal(ctx, e.code, e.rec)
}

// IsHermitianSelfDual is [Explained.IsSelfDual] for the Hermitian product of [Code.Hull].
func (e Explained) IsHermitianSelfDual(ctx context.Context) (bool, error) {
	return analysis.IsHermitianSelfDual(ctx, e.code, e.rec)
}

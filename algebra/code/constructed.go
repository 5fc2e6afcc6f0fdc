package code

import (
	"context"

	"gfrepl/algebra/code/internal/compound"
	"gfrepl/algebra/code/internal/derive"
	"gfrepl/algebra/code/internal/gabidulin"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/report"
)

// The decoding methods of the codes of this file.
const (
	// MethodParts decodes a code that was built from others, to half its designed distance.
	MethodParts Method = "parts"
	// MethodStages takes each block of a concatenated or product code to its nearest inner word,
	// and decodes the outer code once. It has no radius, and suits heavy random noise.
	MethodStages Method = "stages"
	// MethodRank decodes a Gabidulin code. Its radius is a rank.
	MethodRank Method = "rank"
)

// DirectSum returns the code of the words (u, v), for u in c and v in d. Each half is
// decoded on its own, so each may have as many errors as its code corrects.
func DirectSum(ctx context.Context, c, d *Code, rec *report.Recorder) (*Code, error) {
	return wrap(compound.DirectSum(ctx, c.inner, d.inner, rec))
}

// Plotkin returns the code of the words (u, u + v), for u in c and v in d.
func Plotkin(ctx context.Context, c, d *Code, rec *report.Recorder) (*Code, error) {
	return wrap(compound.Plotkin(ctx, c.inner, d.inner, rec))
}

// Product returns the code of the arrays whose columns are in c and whose rows are in d,
// written row by row. Its G is the Kronecker product of theirs.
func Product(ctx context.Context, c, d *Code, rec *report.Recorder) (*Code, error) {
	return wrap(compound.Product(ctx, c.inner, d.inner, rec))
}

// Concatenate returns the words of outer, with each symbol replaced by the word of inner whose
// message is its coordinates, the constant one first. A message is read in the same way.
func Concatenate(ctx context.Context, outer, inner *Code, rec *report.Recorder) (*Code, error) {
	return wrap(compound.Concatenate(ctx, outer.inner, inner.inner, rec))
}

// ConstructionX returns each word of c, followed by the word of aux that names its coset of
// the subcode sub. A message is that of the word of c.
func ConstructionX(ctx context.Context, c, sub, aux *Code, rec *report.Recorder) (*Code, error) {
	return wrap(compound.X(ctx, c.inner, sub.inner, aux.inner, rec))
}

// Trace returns the code of the traces of the codewords, symbol by symbol, down to a subfield.
func (c *Code) Trace(ctx context.Context, sub *field.Field, rec *report.Recorder) (*Code, error) {
	return wrap(derive.Trace(ctx, c.inner, sub, rec))
}

// Gabidulin returns the code of the values at the points of the polynomials Σ m_i·x^(q^i), for i
// below k. The points are independent over ground, which has q elements. Its rank distance is
// n - k + 1, and its decoder measures an error by its rank over ground.
func Gabidulin(ctx context.Context, ground *field.Field, points field.Vec, k int) (*Code, error) {
	return wrap(gabidulin.New(ctx, ground, points, k))
}

// RankMetric returns the embedding whose Rank measures errors for [MethodRank], or nil
// if the code has only Hamming's metric. [Code.Distance] and [Code.Weights] are always Hamming's.
func (c *Code) RankMetric() *galois.Embedding { return c.inner.RankMetric() }

package code

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/compound"
	"gfrepl/algebra/code/internal/constacyclic"
	"gfrepl/algebra/code/internal/curve"
	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/code/internal/derive"
	"gfrepl/algebra/code/internal/gabidulin"
	"gfrepl/algebra/code/internal/lexicode"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/quasicyclic"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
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
	// MethodWelch and MethodGao find the polynomial of a GRS code's word as a quotient Q/E.
	MethodWelch Method = "welch"
	MethodGao   Method = "gao"
	// MethodVoting decodes a Hermitian or elliptic code.
	MethodVoting Method = "voting"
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

// HermitianDual returns the words w with Σ c_i·w_i^q = 0 for each codeword c. The code is over GF(q^2).
func (c *Code) HermitianDual(ctx context.Context, rec *report.Recorder) (*Code, error) {
	return wrap(derive.HermitianDual(ctx, c.inner, rec))
}

// FromMatrices returns the code that g generates and h checks, with those as its own G and H.
// A row that depends on those above it is left out.
func FromMatrices(ctx context.Context, g, h *matrix.Matrix) (*Code, error) {
	return wrap(linear.FromPair(ctx, g, h))
}

// FromGeneratorRight is [FromGenerator] for the books that write G = [P | I]: its H is [I | -Pᵀ].
func FromGeneratorRight(ctx context.Context, g *matrix.Matrix) (*Code, error) {
	return wrap(linear.WithRightIdentity(ctx, g, false))
}

// FromParityCheckRight is [FromParityCheck] for those books: the G of H = [I | A] is [-Aᵀ | I].
func FromParityCheckRight(ctx context.Context, h *matrix.Matrix) (*Code, error) {
	return wrap(linear.WithRightIdentity(ctx, h, true))
}

// SystematicGRS has the words of [GRS], but a message is the first k symbols of its codeword.
func SystematicGRS(ctx context.Context, points, multipliers field.Vec, k int) (*Code, error) {
	return wrap(alternant.SystematicGRS(ctx, points, multipliers, k))
}

// Constacyclic returns the code of length n generated by g, which divides x^n - c for some c other than 0.
func Constacyclic(ctx context.Context, n int, g poly.Poly, layout Layout, rec *report.Recorder) (*Code, error) {
	return wrap(constacyclic.New(ctx, n, g, cyclic.Layout(layout), rec))
}

// QuasiCyclic returns the code whose G has an m×m circulant for each polynomial. Row i of a
// circulant is x^i times its polynomial, modulo x^m - 1. Dependent rows are left out.
func QuasiCyclic(ctx context.Context, m int, rows [][]poly.Poly) (*Code, error) {
	return wrap(quasicyclic.New(ctx, m, rows))
}

// Lexicode returns the words of length n that are taken by going through them all in dictionary
// order, and keeping each at distance at least d from those kept. Over GF(2) it is linear.
func Lexicode(ctx context.Context, f *field.Field, n, d int, rec *report.Recorder) (*Code, error) {
	return wrap(lexicode.New(ctx, f, n, d, rec))
}

// Hermitian returns the values, at the affine points of y^q + y = x^(q+1) over f = GF(q^2), of
// the functions x^i·y^j with j < q and qi + (q+1)j <= m. Its designed distance is q^3 - m.
func Hermitian(ctx context.Context, f *field.Field, m int, rec *report.Recorder) (*Code, error) {
	return wrap(curve.Hermitian(ctx, f, m, rec))
}

// Elliptic returns the values, at the n affine points of y^2 + hy = f, of the functions x^i·y^j
// with j < 2 and 2i + 3j <= m. Its designed distance is n - m.
func Elliptic(ctx context.Context, f, h poly.Poly, m int, rec *report.Recorder) (*Code, error) {
	return wrap(curve.Elliptic(ctx, f, h, m, rec))
}

// Points returns the points at which the code's functions are evaluated, as one word for a GRS
// or Gabidulin code, and as the x and the y for a curve. It is nil for any other code. The
// words are shared, and must not be changed.
func (c *Code) Points() []field.Vec {
	points, _ := block.Structure[block.Points](c.inner)
	return points
}

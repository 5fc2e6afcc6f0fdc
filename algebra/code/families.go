package code

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/classical"
	"gfrepl/algebra/code/internal/goppa"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// FromGenerator returns the code spanned by the rows of g. A row that depends on
// those above it is left out of the code's own G.
func FromGenerator(ctx context.Context, g *matrix.Matrix) (*Code, error) {
	return wrap(linear.FromGenerator(ctx, g))
}

// FromParityCheck returns the code whose words w have H·w = 0. Its G is in
// reduced row echelon form. A row of h that depends on those above it is left out
// of the code's own H.
func FromParityCheck(ctx context.Context, h *matrix.Matrix) (*Code, error) {
	return wrap(linear.FromParityCheck(ctx, h))
}

// FromWords returns the code of the given words, which need not be linear.
//
// If they are a subspace, G is those words that do not depend on earlier ones.
// If not, and there are q^k of them, the message of word number i is the k
// base-q digits of i, the least significant first.
func FromWords(ctx context.Context, words []field.Vec) (*Code, error) {
	return wrap(linear.FromWords(ctx, words))
}

// Hamming returns the Hamming code over f with r check symbols. The columns of H
// are the words whose first nonzero symbol is 1, in dictionary order: over GF(2),
// column i is i + 1 in binary, with the most significant bit on top.
func Hamming(ctx context.Context, f *field.Field, r int) (*Code, error) {
	return wrap(classical.Hamming(ctx, f, r))
}

// Simplex returns the simplex code of dimension r over f. Its G is the H of the
// Hamming code.
func Simplex(ctx context.Context, f *field.Field, r int) (*Code, error) {
	return wrap(classical.Simplex(ctx, f, r))
}

// Golay returns the ternary Golay code of length 11 or 12, or the binary one of
// length 23 or 24. G is [I | B] at the even lengths, and loses the first column of
// B at the odd ones.
func Golay(n int) (*Code, error) { return wrap(classical.Golay(n)) }

// ReedMuller returns the Reed-Muller code of order r and length q^m over f. The
// rows of G are the monomials 1, x1, ..., xm, x1x2, x1x3, ..., and position j is
// the point whose coordinates are the base-q digits of j, with x1 the lowest.
func ReedMuller(ctx context.Context, f *field.Field, r, m int) (*Code, error) {
	return wrap(classical.ReedMuller(ctx, f, r, m))
}

// Repetition returns the code of the words of n equal symbols.
func Repetition(f *field.Field, n int) (*Code, error) { return wrap(classical.Repetition(f, n)) }

// Parity returns the code of the words of length n whose symbols sum to 0.
func Parity(ctx context.Context, f *field.Field, n int) (*Code, error) {
	return wrap(classical.Parity(ctx, f, n))
}

// GRS returns the generalised Reed-Solomon code of the words v_i·f(x_i), for the
// polynomials f of degree below k. A message is the coefficients of f, the constant
// first. Empty multipliers are all 1.
func GRS(ctx context.Context, points, multipliers field.Vec, k int) (*Code, error) {
	return wrap(alternant.GRS(ctx, points, multipliers, k))
}

// Alternant returns the code over ground of the words c with Σ c_i·y_i·x_i^j = 0 for
// each j below checks. The points x_i and the multipliers y_i lie in an extension
// of ground. Its H is those rows written over ground, and its G is in reduced row
// echelon form. Empty multipliers are all 1.
func Alternant(ctx context.Context, ground *field.Field, points, multipliers field.Vec, checks int) (*Code, error) {
	return wrap(alternant.New(ctx, ground, points, multipliers, checks))
}

// Goppa returns the code Γ(L, g) over ground: the words c for which the sum of
// c_i/(x - L_i) is 0 modulo g. The support L and g are over one extension of
// ground. Its H is the rows L_i^j/g(L_i) written over ground, and its G is in
// reduced row echelon form.
//
// Its distance exceeds deg g, or 2·deg g for a binary code whose g has no repeated
// factor. Such a code is decoded by Patterson's method unless another is chosen.
func Goppa(ctx context.Context, ground *field.Field, g poly.Poly, support field.Vec, rec *report.Recorder) (*Code, error) {
	return wrap(goppa.New(ctx, ground, g, support, rec))
}

// GoppaParts returns the polynomial and the support that were given to [Goppa]. The
// support is shared, and must not be changed.
func (c *Code) GoppaParts() (g poly.Poly, support field.Vec, ok bool) {
	return goppa.Parts(c.inner)
}

// GivenGenerator returns the matrix that was given to [FromGenerator], if that made the code.
// It is shared, and must not be changed.
func (c *Code) GivenGenerator() (*matrix.Matrix, bool) {
	if c.inner.Recipe.Kind != linear.GeneratorFamily().Kind {
		return nil, false
	}
	return c.inner.Recipe.Matrices[0], true
}

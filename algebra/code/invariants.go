package code

import (
	"context"

	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/equivalence"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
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

// WeightHierarchy returns d_1, ..., d_k, where d_r is the least support of a subcode of dimension r.
func (c *Code) WeightHierarchy(ctx context.Context, rec *report.Recorder) ([]int, error) {
	symmetries := func() ([][]int, error) { return equivalence.QuickPermutations(ctx, c.inner) }
	return analysis.WeightHierarchy(ctx, c.inner, symmetries, rec)
}

// A BlockDesign is some sets of positions, all of one size, such that every T positions lie in Lambda of them.
type BlockDesign struct {
	T, Lambda int
	Blocks    [][]int // distinct, and in dictionary order
}

// BlockDesign returns the supports of the words of weight w, or for 0 of the lightest nonzero words.
// Its T is the largest that holds, and may be 0.
func (c *Code) BlockDesign(ctx context.Context, w int, rec *report.Recorder) (BlockDesign, error) {
	if w < 0 || w > c.Len() {
		return BlockDesign{}, report.Errorf("a word of length %d cannot have weight %d", c.Len(), w)
	}
	design, err := analysis.DesignOf(ctx, c.inner, w, rec)
	return BlockDesign(design), err
}

// LightWord returns the lightest nonzero codeword that is met on so many random information sets,
// and so bounds the distance from above. For a nonlinear code it is [Code.Lightest].
func (c *Code) LightWord(ctx context.Context, trials int, src *random.Source, rec *report.Recorder) (field.Vec, error) {
	return analysis.LightWord(ctx, c.inner, trials, src, rec)
}

package code

import (
	"context"
	"math/big"

	"gfrepl/algebra/code/internal/analysis"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// DistanceRange is what is known of a minimum distance: Lower <= d <= Upper.
// Each reason is a noun phrase, such as "the BCH bound". The zero code, which has
// no distance, is given d = n + 1.
type DistanceRange struct {
	Lower, Upper             int
	LowerReason, UpperReason string
}

// Exact reports whether the bounds meet.
func (r DistanceRange) Exact() bool { return block.DistanceRange(r).Exact() }

// KnownDistance returns the bounds on d that follow from the code's structure and
// from searches already made. It starts no search.
func (c *Code) KnownDistance(ctx context.Context) (DistanceRange, error) {
	known, err := c.inner.KnownDistance(ctx)
	return DistanceRange(known), err
}

// Distance returns the minimum distance, searching for it unless the code's
// structure settles it. If ctx ends first, the error says what bounds were
// reached, and KnownDistance keeps them.
func (c *Code) Distance(ctx context.Context, rec *report.Recorder) (int, error) {
	return analysis.Distance(ctx, c.inner, rec)
}

// Lightest returns a nonzero codeword of least weight of a linear code. For a
// nonlinear code it returns the difference of two closest words.
func (c *Code) Lightest(ctx context.Context, rec *report.Recorder) (field.Vec, error) {
	return analysis.Lightest(ctx, c.inner, rec)
}

// Radius returns t, the number of errors that the code is sure to correct. It
// comes from the designed distance if there is one, and else from the true distance.
func (c *Code) Radius(ctx context.Context) (int, error) { return analysis.Radius(ctx, c.inner) }

// Weights returns A_0, ..., A_n, the number of codewords of each weight. It
// counts the smaller of the code and its dual.
func (c *Code) Weights(ctx context.Context, rec *report.Recorder) ([]*big.Int, error) {
	return analysis.Weights(ctx, c.inner, rec)
}

// CoveringRadius returns the greatest distance from any word to the code.
func (c *Code) CoveringRadius(ctx context.Context) (int, error) {
	return analysis.CoveringRadius(ctx, c.inner)
}

// BurstCapability returns the greatest b for which the code corrects every
// burst of length at most b. With wrap, a burst may run round the end of the word.
func (c *Code) BurstCapability(ctx context.Context, wrap bool) (int, error) {
	return analysis.BurstCapability(ctx, c.inner, wrap, nil)
}

// IsMDS reports whether the code meets Singleton's bound, with q^(n-d+1) words.
func (c *Code) IsMDS(ctx context.Context) (bool, error) { return analysis.IsMDS(ctx, c.inner, nil) }

// IsPerfect reports whether balls of one radius round the codewords fill the
// space with no overlap.
func (c *Code) IsPerfect(ctx context.Context) (bool, error) {
	return analysis.IsPerfect(ctx, c.inner, nil)
}

// IsSelfOrthogonal reports whether the code is linear and lies in its dual.
func (c *Code) IsSelfOrthogonal(ctx context.Context) (bool, error) {
	return analysis.IsSelfOrthogonal(ctx, c.inner, nil)
}

// IsSelfDual reports whether the code is its own dual.
func (c *Code) IsSelfDual(ctx context.Context) (bool, error) {
	return analysis.IsSelfDual(ctx, c.inner, nil)
}

// Equal reports whether c and d have the same field and the same words. Their
// encodings may differ.
func (c *Code) Equal(ctx context.Context, d *Code) (bool, error) {
	return analysis.Equal(ctx, c.inner, d.inner)
}

// IsSubcode reports whether every word of c is in d.
func (c *Code) IsSubcode(ctx context.Context, d *Code) (bool, error) {
	return analysis.IsSubcode(ctx, c.inner, d.inner)
}

// Coset is one row of a syndrome table.
type Coset struct {
	Syndrome field.Vec
	// Leaders are the lightest words with that syndrome. More than one is a tie, and at most 256 are listed.
	Leaders []field.Vec
}

// SyndromeTable returns every coset of a linear code. Leaders come in order of
// weight, and then of the position and value of each error in turn.
func (c *Code) SyndromeTable(ctx context.Context) ([]Coset, error) {
	cosets, err := search.SyndromeTable(ctx, c.inner)
	return each(cosets, func(row search.Coset) Coset { return Coset(row) }), err
}

// StandardArray returns every word of the space, a coset to a row. The first row is [Code.Codewords],
// the first column is the leaders of [Code.SyndromeTable], and each entry is the sum of those two.
func (c *Code) StandardArray(ctx context.Context) ([][]field.Vec, error) {
	return search.StandardArray(ctx, c.inner)
}

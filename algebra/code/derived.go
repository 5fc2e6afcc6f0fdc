package code

import (
	"context"

	"gfrepl/algebra/code/internal/derive"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// Dual returns the code of the words orthogonal to every codeword. The dual of a
// cyclic, Reed-Solomon, GRS, Hamming, simplex or Reed-Muller code is recognised, and
// has the decoder of its own family.
func (c *Code) Dual(ctx context.Context) (*Code, error) { return wrap(derive.Dual(ctx, c.inner, nil)) }

// Extend returns the code with one more symbol at the end, which makes the symbols
// of each word sum to 0.
func (c *Code) Extend(ctx context.Context) (*Code, error) {
	return wrap(derive.Extend(ctx, c.inner, nil))
}

// Shorten returns the codewords that are zero at the given positions, with those
// positions deleted.
func (c *Code) Shorten(ctx context.Context, positions []int) (*Code, error) {
	return wrap(derive.Shorten(ctx, c.inner, positions, nil))
}

// Puncture returns the code with the given positions deleted from every word.
func (c *Code) Puncture(ctx context.Context, positions []int) (*Code, error) {
	return wrap(derive.Puncture(ctx, c.inner, positions, nil))
}

// Interleave returns the code whose words are depth codewords taken a symbol at a
// time: symbol i of word j is at position i·depth + j. Messages are interleaved in
// the same way. A code with generator g(x) becomes the one with g(x^depth).
//
// Each of the words is decoded on its own, so each may have as many errors as the parent
// corrects. DecodeOptions.Radius bounds them in all.
func (c *Code) Interleave(depth int) (*Code, error) {
	return wrap(derive.Interleave(c.inner, depth))
}

// EvenSubcode returns the codewords whose symbols sum to 0. Over GF(2) they are
// those of even weight.
func (c *Code) EvenSubcode(ctx context.Context) (*Code, error) {
	return wrap(derive.EvenSubcode(ctx, c.inner))
}

// Sum returns the code of the sums of a word of c and a word of d.
func (c *Code) Sum(ctx context.Context, d *Code) (*Code, error) {
	return wrap(derive.Sum(ctx, c.inner, d.inner))
}

// Intersect returns the code of the words that are in both c and d.
func (c *Code) Intersect(ctx context.Context, d *Code) (*Code, error) {
	return wrap(derive.Intersect(ctx, c.inner, d.inner))
}

// Expand returns the image of the code over a subfield: each symbol of a word or a
// message becomes its coordinates, the constant one first.
//
// It is decoded symbol by symbol in the parent, so what it corrects is counted in the
// parent's symbols. DecodeOptions.Radius counts its own.
func (c *Code) Expand(ctx context.Context, sub *field.Field) (*Code, error) {
	return wrap(derive.Expand(ctx, c.inner, sub))
}

// SubfieldSubcode returns the codewords whose symbols all lie in a subfield.
func (c *Code) SubfieldSubcode(ctx context.Context, sub *field.Field) (*Code, error) {
	return wrap(derive.SubfieldSubcode(ctx, c.inner, sub))
}

// StandardForm returns an equivalent code with G = [I | A] and H = [-Aᵀ | I]. The
// pivot columns of c's reduced G come first; [Code.Permutation] gives the order.
func (c *Code) StandardForm(ctx context.Context, rec *report.Recorder) (*Code, error) {
	return wrap(derive.StandardForm(ctx, c.inner, rec))
}

// Permutation returns, for a code made by [Code.StandardForm], the position in
// the first code of each of its symbols. It is nil for any other code.
func (c *Code) Permutation() []int { return derive.Permutation(c.inner) }

// Package code builds, analyses and decodes block codes over finite fields.
//
// A [Code] is a set of words plus what is known of its structure: a generator
// polynomial, zeros, bounds on the distance, a decoder. Its matrices and its
// distance are computed on demand and kept. A Code never changes its meaning
// once built, and is safe for concurrent use.
//
// Positions count from 0 and are always indexes into the word as given. Symbol i
// of a word of a polynomial code is the coefficient of x^i, unless its [Layout]
// says otherwise.
package code

import (
	"context"
	"math/big"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Code is a block code over a finite field.
type Code struct{ inner *block.Code }

func wrap(c *block.Code, err error) (*Code, error) {
	if err != nil {
		return nil, err
	}
	return &Code{c}, nil
}

// each converts the items of a list, and keeps nil as nil.
func each[From, To any](list []From, convert func(From) To) []To {
	if list == nil {
		return nil
	}
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

// Field returns the field of the code's symbols.
func (c *Code) Field() *field.Field { return c.inner.Field }

// Len returns the length n.
func (c *Code) Len() int { return c.inner.N }

// Dim returns the dimension k, which is the length of a message. For a nonlinear
// code it is log_q of the size, or -1 if that is not an integer.
func (c *Code) Dim() int { return c.inner.K }

// IsLinear reports whether the code is a subspace.
func (c *Code) IsLinear() bool { return c.inner.IsLinear() }

// Size returns the number of codewords.
func (c *Code) Size() *big.Int { return c.inner.Size() }

// Footprint returns about how many bytes define the code: its words, its generator polynomial,
// its points, or the smaller of G and H.
func (c *Code) Footprint() float64 {
	return float64(c.inner.HeldRows()) * float64(c.Len()) * float64(c.Field().Width()) / 8
}

// Designed returns the distance that the code's design guarantees and that its
// default decoder works to, or 0 if it has none.
func (c *Code) Designed() int { return c.inner.Design.Distance }

// Generator returns the k×n matrix G for which Encode(m) = mG. It is shared, and
// must not be changed.
func (c *Code) Generator(ctx context.Context) (*matrix.Matrix, error) {
	return c.inner.Generator(ctx)
}

// ParityCheck returns an (n-k)×n matrix H of full rank whose null space is the
// code. It is shared, and must not be changed.
func (c *Code) ParityCheck(ctx context.Context) (*matrix.Matrix, error) {
	return c.inner.ParityCheck(ctx)
}

// Encode returns the codeword of a message of k symbols.
func (c *Code) Encode(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	return c.inner.Encode(ctx, message, rec)
}

// EncodeInto is Encode for a loop over short words. It takes the [field.Vec.Words] of a zero word,
// which it fills, and of a message, both over the code's field.
func (c *Code) EncodeInto(ctx context.Context, codeword, message []uint64) error {
	return c.inner.EncodeInto(ctx, codeword, message)
}

// EncodeRows returns the matrix of the codewords of the rows of messages.
func (c *Code) EncodeRows(ctx context.Context, messages *matrix.Matrix) (*matrix.Matrix, error) {
	return c.inner.EncodeRows(ctx, messages)
}

// TimesGenerator returns messages·G by one matrix product, which suits many rows.
// For a code that is held as its checks, it needs no G, and multiplies only
// for the check symbols.
func (c *Code) TimesGenerator(ctx context.Context, messages *matrix.Matrix) (*matrix.Matrix, error) {
	return linear.TimesGenerator(ctx, c.inner, messages)
}

// Message returns the message that encodes to a codeword.
func (c *Code) Message(ctx context.Context, codeword field.Vec) (field.Vec, error) {
	return c.inner.Message(ctx, codeword)
}

// Contains reports whether w is a codeword.
func (c *Code) Contains(ctx context.Context, w field.Vec) (bool, error) {
	return c.inner.Contains(ctx, w, nil)
}

// Syndrome returns H·w for the matrix H of [Code.ParityCheck].
func (c *Code) Syndrome(ctx context.Context, w field.Vec, rec *report.Recorder) (field.Vec, error) {
	return c.inner.Syndrome(ctx, w, rec)
}

// Codewords lists the code: in the order given if it was made from a list, and
// otherwise in dictionary order of the messages.
func (c *Code) Codewords(ctx context.Context) ([]field.Vec, error) { return c.inner.Codewords(ctx) }

// A Description says what a code is, and states every convention that it uses.
type Description struct {
	Title report.Phrase
	Facts []Fact
}

// A Fact is one named line of a description.
type Fact struct {
	Name  string
	Value report.Phrase
}

// String returns the code's parameters and family, as in "[15, 7] BCH code over GF(2)".
func (c *Code) String() string { return c.inner.String() }

// Describe returns the code's description. It starts no search: the distance is
// given as a bound until it is known.
func (c *Code) Describe(ctx context.Context) (Description, error) {
	d, err := c.inner.Describe(ctx)
	return Description{d.Title, each(d.Facts, func(f block.Fact) Fact { return Fact(f) })}, err
}

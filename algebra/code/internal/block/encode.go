package block

import (
	"context"

	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Encode returns the codeword of a message of k symbols.
func (c *Code) Encode(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	if c.K < 0 {
		return field.Vec{}, errNoMessages(c)
	}
	if err := c.checkSymbols("message", message, "k", c.K); err != nil {
		return field.Vec{}, err
	}
	if rec != nil && c.IsLinear() {
		return c.encodeByHand(ctx, message, rec)
	}
	return c.Form.Encode(ctx, message)
}

// Message returns the message that encodes to a codeword.
func (c *Code) Message(ctx context.Context, codeword field.Vec) (field.Vec, error) {
	if c.K < 0 {
		return field.Vec{}, errNoMessages(c)
	}
	if err := c.CheckWord(codeword); err != nil {
		return field.Vec{}, err
	}
	message, ok, err := c.Form.Unencode(ctx, codeword)
	if err == nil && !ok {
		err = report.Errorf("the word is not a codeword, so it has no message").Hint("decode it first")
	}
	return message, err
}

// Contains reports whether w is a codeword.
func (c *Code) Contains(ctx context.Context, w field.Vec, rec *report.Recorder) (bool, error) {
	if err := c.CheckWord(w); err != nil {
		return false, err
	}
	if rec != nil && c.IsLinear() {
		return c.containsByHand(ctx, w, rec)
	}
	_, ok, err := c.Form.Unencode(ctx, w)
	return ok, err
}

// A SyndromeForm finds H·w without H.
type SyndromeForm interface {
	Syndrome(ctx context.Context, w field.Vec) (field.Vec, error)
}

// Syndrome returns H·w for the matrix H of [Code.ParityCheck].
func (c *Code) Syndrome(ctx context.Context, w field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := c.CheckWord(w); err != nil {
		return field.Vec{}, err
	}
	if rec != nil {
		return c.syndromeByHand(ctx, w, rec)
	}
	if held, ok := c.Form.(SyndromeForm); ok {
		return held.Syndrome(ctx, w)
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	return h.MulVec(w), nil
}

func errNoMessages(c *Code) error {
	return report.Errorf("the code has %d words, which is not a power of %s, so its messages are not words", len(c.Listed()), c.Field.Size()).
		Hint("codewords(C)[i] is codeword number i")
}

// A MatrixMaker builds a matrix on demand.
type MatrixMaker func(ctx context.Context) (*matrix.Matrix, error)

// GeneratorByEncoding returns the G of a form that can encode.
func GeneratorByEncoding(ctx context.Context, held Form, f *field.Field, k, n int) (*matrix.Matrix, error) {
	return vec.BuildRows(ctx, f, k, n, func(i int) (field.Vec, error) { return held.Encode(ctx, vec.Unit(f, k, i)) })
}

// A RowForm encodes many messages more quickly than one at a time.
type RowForm interface {
	// EncodeRows returns nil if it has no such way after all.
	EncodeRows(ctx context.Context, messages *matrix.Matrix) (*matrix.Matrix, error)
}

// EncodeRows returns the matrix of the codewords of the rows of messages.
func (c *Code) EncodeRows(ctx context.Context, messages *matrix.Matrix) (*matrix.Matrix, error) {
	if held, ok := c.Form.(RowForm); ok && messages.Cols() == c.K && c.Field.Equal(messages.Field()) {
		if codewords, err := held.EncodeRows(ctx, messages); codewords != nil || err != nil {
			return codewords, err
		}
	}
	return vec.BuildRows(ctx, c.Field, messages.Rows(), c.N, func(i int) (field.Vec, error) { return c.Encode(ctx, messages.Row(i), nil) })
}

package block

import (
	"context"

	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/stripes"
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
	t, err := c.tables(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	if t != nil && t.encode != nil {
		return t.encode.Times(message.Words()), nil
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
	message, ok, err := c.unencode(ctx, codeword)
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
	t, err := c.tables(ctx)
	if err != nil {
		return false, err
	}
	if t != nil {
		return t.check.Annuls(w.Words()), nil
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
	t, err := c.tables(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	if t != nil {
		return t.check.Times(w.Words()), nil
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

// mostStripedSymbols bounds the G of a code that encodes its rows in stripes.
const mostStripedSymbols = 1 << 18

// EncodeRows returns the matrix of the codewords of the rows of messages.
func (c *Code) EncodeRows(ctx context.Context, messages *matrix.Matrix) (*matrix.Matrix, error) {
	if messages.Rows() > 0 && c.K >= 0 {
		if err := c.checkSymbols("message", messages.Row(0), "k", c.K); err != nil {
			return nil, err
		}
	}
	if stripes.Supports(c.Field) && c.IsLinear() && c.K > 0 && c.K <= mostStripedSymbols/c.N && messages.Rows() >= max(stripes.Words, c.K) {
		type key struct{}
		encoder, err := lazy.Keep(&c.Cache, key{}, func() (*stripes.Encoder, error) {
			g, err := c.Generator(ctx)
			if err != nil {
				return nil, err
			}
			return stripes.New(g), nil
		})
		if err != nil {
			return nil, err
		}
		return encoder.Encode(ctx, messages)
	}
	codewords, err := matrix.New(c.Field, messages.Rows(), c.N)
	for i := 0; err == nil && i < messages.Rows(); i++ {
		if err = ctx.Err(); err == nil {
			err = c.EncodeInto(ctx, codewords.Row(i).Words(), messages.Row(i).Words())
		}
	}
	if err != nil {
		return nil, err
	}
	return codewords, nil
}

// EncodeInto is Encode from the storage of a message to that of a codeword, which is zero.
func (c *Code) EncodeInto(ctx context.Context, codeword, message []uint64) error {
	if c.K < 0 {
		return errNoMessages(c)
	}
	if len(message) != c.Field.Words(c.K) || len(codeword) != c.Field.Words(c.N) {
		return report.Errorf("a message and a word of the code are stored in %d and %d machine words", c.Field.Words(c.K), c.Field.Words(c.N))
	}
	t, err := c.tables(ctx)
	switch {
	case err != nil:
		return err
	case t != nil && t.encode != nil:
		t.encode.Apply(codeword, message)
		return nil
	}
	w, err := c.Form.Encode(ctx, c.Field.View(message, c.K))
	copy(codeword, w.Words())
	return err
}

package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

// EncodeRows returns the matrix of the codewords of the rows of messages.
func (c *Code) EncodeRows(ctx context.Context, messages *matrix.Matrix) (*matrix.Matrix, error) {
	shuffles, err := c.byteCoder(ctx)
	if err != nil {
		return nil, err
	}
	if shuffles == nil || messages.Cols() != c.k || !c.field.Equal(messages.Field()) {
		return buildRows(ctx, c.field, messages.Rows(), c.n, func(i int) (field.Vec, error) { return c.Encode(ctx, messages.Row(i), nil) })
	}
	codewords, err := matrix.New(c.field, messages.Rows(), c.n)
	for i := 0; err == nil && i < messages.Rows(); i++ {
		shuffles.encodeInto(codewords.Row(i), messages.Row(i))
		err = poll(ctx, i)
	}
	return codewords, err
}

// byteCoder returns the byteCoder that encodes c, or nil.
func (c *Code) byteCoder(ctx context.Context) (*byteCoder, error) {
	p, ok := c.form.(*polynomialForm)
	if !ok {
		return nil, nil
	}
	fast, err := p.tuned(ctx)
	shuffles, _ := fast.(*byteCoder)
	return shuffles, err
}

// TimesGenerator returns messages·G by one matrix product, which suits many rows.
// For a code that is held as its checks, it needs no G, and multiplies only
// for the check symbols.
func (c *Code) TimesGenerator(ctx context.Context, messages *matrix.Matrix) (*matrix.Matrix, error) {
	held, byChecks := c.form.(*checkForm)
	if !byChecks {
		g, err := c.Generator(ctx)
		if err != nil {
			return nil, err
		}
		return matrix.Mul(ctx, messages, g)
	}
	checks, err := matrix.Mul(ctx, messages, held.parity.Transpose())
	if err != nil {
		return nil, err
	}
	both, err := matrix.Beside(messages, checks)
	if err != nil {
		return nil, err
	}
	return both.PickColumns(held.source), nil
}

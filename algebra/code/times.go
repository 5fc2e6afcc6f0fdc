package code

import (
	"context"

	"gfrepl/algebra/matrix"
)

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

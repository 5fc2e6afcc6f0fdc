package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// lacksPowerSums reports whether the only syndrome that the code has is H·r.
func (c *Code) lacksPowerSums(ctx context.Context) bool {
	_, err := c.powerSums(ctx)
	return err != nil && ctx.Err() == nil
}

// decodeCoset finds the error from s = H·r. Every word with that syndrome has the
// same error, so it decodes any one of them.
func (c *Code) decodeCoset(ctx context.Context, s field.Vec, opt DecodeOptions, rec *report.Recorder) (Result, error) {
	h, err := c.ParityCheck(ctx)
	switch {
	case err != nil:
		return Result{}, err
	case s.Len() != h.Rows() || !s.Field().Equal(c.field):
		return Result{}, report.Errorf("a syndrome H·r of the code has %s over %s, not %d over %s", counted(h.Rows(), "symbol"), c.field, s.Len(), s.Field()).
			Hint("syndrome(C, r) shows it for a word r")
	case opt.Priors != nil || opt.Method == MethodList:
		return Result{}, report.Errorf("priors and list decoding are about codewords, and a syndrome gives only the error")
	}
	solution, err := matrix.Solve(ctx, h, s, nil)
	if err != nil {
		return Result{}, err
	}
	rec.Note("Words with one syndrome have one error. Take any of them, such as r = {}.", solution.X)
	result, err := c.Decode(ctx, solution.X, opt, rec)
	if result.OK {
		result.Error = solution.X.Minus(result.Codeword) // with the erased symbols too
	}
	result.Codeword, result.Message, result.Candidates = field.Vec{}, field.Vec{}, nil
	return result, err
}

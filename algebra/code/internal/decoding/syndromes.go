package decoding

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/listdecode"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// SyndromeField returns the field of the syndromes that [Syndromes] takes.
func SyndromeField(ctx context.Context, c *block.Code) (*field.Field, error) {
	if alternant.LacksPowerSums(ctx, c) {
		return c.Field, nil
	}
	checks, err := alternant.PowerSums(ctx, c)
	if err != nil {
		return nil, err
	}
	return checks.Points.Field(), nil
}

// Syndromes finds the error that has the given power sums, or the given H·r if the code
// has none of those.
func Syndromes(ctx context.Context, c *block.Code, syndromes field.Vec, opt block.Options, rec *report.Recorder) (block.Result, error) {
	if alternant.LacksPowerSums(ctx, c) {
		return decodeCoset(ctx, c, syndromes, opt, rec)
	}
	if opt.Method == nil && !opt.Complete && !opt.HasProbabilities() {
		opt.Method = &alternant.Berlekamp
	}
	r := block.Request{Word: c.Field.NewVec(c.N), Options: opt}
	if err := Prepare(ctx, c, &r); err != nil {
		return block.Result{}, err
	}
	return alternant.DecodeSyndromes(ctx, c, syndromes, r, rec)
}

// decodeCoset finds the error from s = H·r. Every word with that syndrome has the
// same error, so it decodes any one of them.
func decodeCoset(ctx context.Context, c *block.Code, s field.Vec, opt block.Options, rec *report.Recorder) (block.Result, error) {
	h, err := c.ParityCheck(ctx)
	switch {
	case err != nil:
		return block.Result{}, err
	case s.Len() != h.Rows() || !s.Field().Equal(c.Field):
		return block.Result{}, report.Errorf("a syndrome H·r of the code has %s over %s, not %d over %s", block.Counted(h.Rows(), "symbol"), c.Field, s.Len(), s.Field()).
			Hint("syndrome(C, r) shows it for a word r")
	case opt.Priors != nil || opt.Method == &listdecode.Method:
		return block.Result{}, report.Errorf("priors and list decoding are about codewords, and a syndrome gives only the error")
	}
	solution, err := matrix.Solve(ctx, h, s, nil)
	if err != nil {
		return block.Result{}, err
	}
	rec.Note("Words with one syndrome have one error. Take any of them, such as r = {}.", solution.X)
	r := block.Request{Word: solution.X, Options: opt}
	if err := Prepare(ctx, c, &r); err != nil {
		return block.Result{}, err
	}
	result, err := c.Decode(ctx, &r, rec)
	if result.OK {
		result.Error = solution.X.Minus(result.Codeword) // with the erased symbols too
	}
	result.Codeword, result.Message, result.Candidates = field.Vec{}, field.Vec{}, nil
	return result, err
}

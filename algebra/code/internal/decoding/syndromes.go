package decoding

import (
	"context"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/ldpc"
	"gfrepl/algebra/code/internal/listdecode"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// takesCoset reports whether the code's syndromes are H·r. Those of an LDPC code are, even if it is cyclic.
func takesCoset(ctx context.Context, c *block.Code) bool {
	_, isSparse := c.Form.(*ldpc.Form)
	return isSparse || alternant.LacksPowerSums(ctx, c)
}

// SyndromeField returns the field of the syndromes that [Syndromes] takes.
func SyndromeField(ctx context.Context, c *block.Code) (*field.Field, error) {
	if takesCoset(ctx, c) {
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
	if takesCoset(ctx, c) {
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
	word, err := wordWithSyndrome(ctx, c, s)
	if err != nil {
		return block.Result{}, err
	}
	if opt.Priors != nil || opt.Method == &listdecode.Method {
		return block.Result{}, report.Errorf("priors and list decoding are about codewords, and a syndrome gives only the error")
	}
	rec.Note("Words with one syndrome have one error. Take any of them, such as r = {}.", word)
	r := block.Request{Word: word, Options: opt}
	if err := Prepare(ctx, c, &r); err != nil {
		return block.Result{}, err
	}
	result, err := c.Decode(ctx, &r, rec)
	if result.OK {
		result.Error = word.Minus(result.Codeword) // with the erased symbols too
	}
	result.Codeword, result.Message, result.Candidates, result.LLR = field.Vec{}, field.Vec{}, nil, nil
	return result, err
}

func wordWithSyndrome(ctx context.Context, c *block.Code, s field.Vec) (field.Vec, error) {
	if sparse, ok := c.Form.(*ldpc.Form); ok {
		if err := checkSyndrome(c, s, sparse.Rows()); err != nil {
			return field.Vec{}, err
		}
		word := c.Field.NewVec(c.N)
		if sparse.Complete(word, s); !sparse.Graph.Syndrome(word).Equal(s) {
			return field.Vec{}, report.Errorf("no word has this syndrome, since the rows of H are dependent")
		}
		return word, nil
	}
	h, err := c.ParityCheck(ctx)
	if err == nil {
		err = checkSyndrome(c, s, h.Rows())
	}
	if err != nil {
		return field.Vec{}, err
	}
	solution, err := matrix.Solve(ctx, h, s, nil)
	return solution.X, err
}

func checkSyndrome(c *block.Code, s field.Vec, checks int) error {
	if s.Len() == checks && s.Field().Equal(c.Field) {
		return nil
	}
	return report.Errorf("a syndrome H·r of the code has %s over %s, not %d over %s", block.Counted(checks, "symbol"), c.Field, s.Len(), s.Field()).
		Hint("syndrome(C, r) shows it for a word r")
}

package block

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A TextbookEncoder is structure whose books encode by some other rule than c = mG.
type TextbookEncoder interface {
	EncodeByHand(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error)
}

// A TextbookChecker is structure whose books test a word without H, and may find H·w so too.
type TextbookChecker interface {
	ContainsByHand(ctx context.Context, w field.Vec, rec *report.Recorder) (bool, error)
	HasOwnSyndrome() bool
	SyndromeByHand(ctx context.Context, w field.Vec, rec *report.Recorder) (field.Vec, error)
}

// A TextbookMatrices is structure that can show how it comes by the code's G and H.
type TextbookMatrices interface {
	GeneratorByHand(ctx context.Context, rec *report.Recorder) (*matrix.Matrix, error)
	ParityCheckByHand(ctx context.Context, rec *report.Recorder) (*matrix.Matrix, error)
}

// GeneratorByHand is Generator with a working, if the code has one to show.
func (c *Code) GeneratorByHand(ctx context.Context, rec *report.Recorder) (*matrix.Matrix, error) {
	if own, ok := Structure[TextbookMatrices](c); ok && rec != nil {
		return own.GeneratorByHand(ctx, rec)
	}
	return c.Generator(ctx)
}

// ParityCheckByHand is ParityCheck with a working, if the code has one to show.
func (c *Code) ParityCheckByHand(ctx context.Context, rec *report.Recorder) (*matrix.Matrix, error) {
	if own, ok := Structure[TextbookMatrices](c); ok && rec != nil {
		return own.ParityCheckByHand(ctx, rec)
	}
	return c.ParityCheck(ctx)
}

// containsByHand tests a word of a linear code as a textbook does.
func (c *Code) containsByHand(ctx context.Context, w field.Vec, rec *report.Recorder) (bool, error) {
	if own, ok := Structure[TextbookChecker](c); ok {
		return own.ContainsByHand(ctx, w, rec)
	}
	syndrome, err := c.syndromeByHand(ctx, w, rec)
	rec.Note("A word is a codeword just if its syndrome is 0.")
	return err == nil && syndrome.IsZero(), err
}

// encodeByHand encodes in a linear code as a textbook does.
func (c *Code) encodeByHand(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := CheckWorking(c.Field, message.Weight(), c.N, rec); err != nil {
		return field.Vec{}, err
	}
	if own, ok := Structure[TextbookEncoder](c); ok {
		return own.EncodeByHand(ctx, message, rec)
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	rec.Heading("Encoding: $c = mG$")
	rec.Equation("m = {}", message)
	codeword := combineByHand(g, message, "row", "m", "G", rec)
	rec.Equation("c = {}", codeword)
	return codeword, nil
}

// combineByHand returns weights·rows, one row at a time. The working calls a row
// a line of a matrix with the given name.
func combineByHand(rows *matrix.Matrix, weights field.Vec, line, weightName, name string, rec *report.Recorder) field.Vec {
	f := rows.Field()
	sum := f.NewVec(rows.Cols())
	table := rec.Table(report.Math("i"), report.Math(weightName+"_i"), report.Prose(line+" $i$ of $"+name+"$"), "sum so far")
	for _, i := range weights.Support() {
		sum.AddMul(weights.At(i), rows.Row(i))
		table.Row(i, f.Value(weights.At(i)), rows.Row(i), sum.Clone())
	}
	return sum
}

// syndromeByHand finds H·w as a textbook does.
func (c *Code) syndromeByHand(ctx context.Context, w field.Vec, rec *report.Recorder) (field.Vec, error) {
	if err := CheckWorking(c.Field, w.Weight(), c.N-c.K, rec); err != nil {
		return field.Vec{}, err
	}
	if own, ok := Structure[TextbookChecker](c); ok && own.HasOwnSyndrome() {
		return own.SyndromeByHand(ctx, w, rec)
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	rec.Heading("The syndrome: $s = H r^T$")
	rec.Equation("H = {}", h)
	rec.Equation("r = {}", w)
	syndrome := combineByHand(h.Transpose(), w, "column", "r", "H", rec)
	rec.Equation("s = {}", syndrome)
	return syndrome, nil
}

// ExplainResult ends the working of any decoder.
func (c *Code) ExplainResult(result *Result, rec *report.Recorder) {
	rec.Heading("Result")
	if !result.OK {
		rec.Note("Decoding fails: {}.", result.Reason)
		return
	}
	rec.Equation("e = {}", result.Error)
	if result.Codeword.Len() == 0 {
		return
	}
	rec.Equation("c = r - e = {}", result.Codeword)
	if len(result.Erasures) > 0 {
		rec.Note("The erased symbols of $r$ count as 0.")
	}
	if c.K > 0 {
		rec.Equation("m = {}", result.Message)
	}
}

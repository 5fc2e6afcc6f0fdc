package derive

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// explainWords tabulates what a derivation makes of each word of a small code, and reads
// the new distance off the table. change refuses the words that are dropped.
func explainWords(ctx context.Context, parent *block.Code, heading string, change func(field.Vec) (field.Vec, bool), rec *report.Recorder) (least int, err error) {
	words, err := parent.ShownWords(ctx, rec)
	if words == nil {
		return 0, err
	}
	table := rec.Table("codeword", heading, "weight")
	for _, w := range words {
		image, kept := change(w)
		if !kept {
			table.Row(w, "left out", nil)
			continue
		}
		table.Row(w, image, image.Weight())
		if weight := image.Weight(); weight > 0 && (least == 0 || weight < least) {
			least = weight
		}
	}
	return least, nil
}

// explainOutcome ends the working of a derivation. It lists a small code's words, and gives
// the parameters; rule says what becomes of the distance in general.
func explainOutcome(ctx context.Context, c *block.Code, change func(field.Vec) (field.Vec, bool), rule report.Phrase, rec *report.Recorder) error {
	if rec == nil {
		return nil
	}
	least, err := explainWords(ctx, c.Origin.Parent, c.Origin.Action, change, rec)
	if err != nil {
		return err
	}
	rec.Note("So the {} becomes a {}.", c.Origin.Parent.Title(), c.Title())
	if c.K == 0 {
		return nil
	}
	rec.Note("{}", rule)
	switch built, err := c.BuiltDistance(ctx); {
	case err != nil:
		return err
	case least > 0 && c.IsLinear():
		rec.Note("Here the least nonzero weight in the table gives $d' = {}$.", least)
	case built.Exact():
		rec.Note("Here $d' = {}$.", built.Lower)
	case built.Lower > 1:
		rec.Note("Here $d' >= {}$.", built.Lower)
	}
	return nil
}

// explainMatrix records one of a code's matrices, if there is a working.
func explainMatrix(ctx context.Context, name string, build block.MatrixMaker, rec *report.Recorder) error {
	if rec == nil {
		return nil
	}
	m, err := build(ctx)
	if err == nil {
		rec.Equation(name+" = {}", m)
	}
	return err
}

package analysis

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// LightWord returns the lightest nonzero codeword that is met on so many random information
// sets. For a nonlinear code it is [Lightest].
func LightWord(ctx context.Context, c *block.Code, trials int, src *random.Source, rec *report.Recorder) (field.Vec, error) {
	if trials < 1 {
		return field.Vec{}, report.Errorf("the search needs at least 1 trial, not %d", trials)
	}
	if !c.IsLinear() || c.K == 0 {
		return Lightest(ctx, c, rec)
	}
	known, err := c.KnownDistance(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return field.Vec{}, err
	}
	rec.Heading("An upper bound on the minimum distance")
	rec.Note("$d >= {}$ by {}.", known.Lower, known.LowerReason)
	rec.Note("Each of up to {} reduces $G$ on a random information set, and looks at the words of the lightest messages.", block.Counted(trials, "trial"))
	table := rec.Table("trial", "least weight so far")
	word, err := weight.Trials(ctx, g, trials, known.Lower, src.Fork(), func(trial int, word field.Vec) {
		c.Found(1, word.Weight(), bySearch)
		table.Row(trial, word.Weight())
	})
	return word, boundsReached(ctx, c, err)
}

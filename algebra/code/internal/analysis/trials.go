package analysis

import (
	"cmp"
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// LightWord returns the lightest nonzero codeword that is met on so many random information
// sets. For a nonlinear code it is [Lightest].
func LightWord(ctx context.Context, c *block.Code, trials int, src *random.Source, rec *report.Recorder) (field.Vec, error) {
	word, _, err := LightWordShard(ctx, c, trials, parallel.Shard{}, src, rec)
	return word, err
}

// LightWordShard makes one shard's trials, and also returns the number of the one that met the
// word. That is 0 for a shard that has none.
func LightWordShard(ctx context.Context, c *block.Code, trials int, shard parallel.Shard, src *random.Source, rec *report.Recorder) (word field.Vec, metAt int, err error) {
	switch {
	case trials < 1:
		return word, 0, report.Errorf("the search needs at least 1 trial, not %d", trials)
	case !c.IsLinear() && shard.Count > 0:
		return word, 0, report.Errorf("a nonlinear code has no information sets to share out").Hint("leave out trials= for its exact distance")
	case !c.IsLinear() || c.K == 0:
		word, err = Lightest(ctx, c, rec)
		return word, 0, err
	}
	known, err := c.KnownDistance(ctx)
	if err = cmp.Or(err, shard.Check()); err != nil {
		return word, 0, err
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return word, 0, err
	}
	rec.Heading("An upper bound on the minimum distance")
	rec.Note("$d >= {}$ by {}.", known.Lower, known.LowerReason)
	rec.Note("Each of up to {} reduces $G$ on a random information set, and looks at the words of the lightest messages.", block.Counted(trials, "trial"))
	table := rec.Table("trial", "least weight so far")
	word, err = weight.Trials(ctx, g, trials, known.Lower, shard, src.Fork(), func(trial int, word field.Vec) {
		c.Found(1, word.Weight(), bySearch)
		table.Row(trial, word.Weight())
		metAt = trial
	})
	return word, metAt, boundsReached(ctx, c, err)
}

package decoding

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/tanner"
	"gfrepl/algebra/report"
)

const mostChaseFlips = 30

var chaseFlips = block.Setting{Name: "flips", Summary: "how many of the least reliable bits are tried both ways", Default: 4}

// Chase is Chase's second algorithm, on the code's default decoder.
var Chase = block.Method{
	Name: "chase", Summary: "decodes the word with every change to its least reliable bits",
	Takes: block.Soft | block.Erasures | block.Complete, Settings: []block.Setting{chaseFlips}, Partial: true,
	Prepare: func(ctx context.Context, c *block.Code) (block.Decoder, error) {
		if !c.Field.IsBinary() {
			return nil, report.Errorf("the chase method is for binary codes, and this code is over %s", c.Field)
		}
		hard, err := Default(ctx, c)
		return chaser{c, hard}, err
	},
}

type chaser struct {
	code *block.Code
	hard *block.Method
}

func (d chaser) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	c, ratios := d.code, search.RatiosOf(&r)
	flips := min(r.Setting(chaseFlips).(int), c.N)
	if flips < 0 || flips > mostChaseFlips {
		return block.Answer{}, report.Errorf("the chase method decodes 2^flips words, and flips is from 0 to %d", mostChaseFlips)
	}
	if err := block.CheckWorking(c.Field, 1<<flips, 2*c.N, rec); err != nil {
		return block.Answer{}, err
	}
	weakest := index.UpTo(c.N)
	slices.SortStableFunc(weakest, func(a, b int) int { return cmp.Compare(math.Abs(ratios[a]), math.Abs(ratios[b])) })
	weakest = weakest[:flips]
	rec.Heading("Chase decoding")
	rec.Note("The decisions are {}, and the least reliable positions are {}.", r.Word, weakest)
	rec.Note("Each change to those goes to the {} method. A word costs the sum of |ratio| where it differs from the decisions.", d.hard.Name)
	table := rec.Table("trial", "codeword", "cost")
	var best tanner.Likeliest
	for pattern := range 1 << flips {
		trial := r.Word.Clone()
		for at, i := range weakest {
			trial.Set(i, c.Field.Add(trial.At(i), field.Label(uint64(pattern>>at&1))))
		}
		result, err := c.Correct(ctx, block.Request{Word: trial, Options: block.Options{Method: d.hard}}, nil)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return block.Answer{}, err
		}
		found := result.Candidates
		if result.OK {
			found = []field.Vec{result.Codeword}
		} else if found == nil {
			table.Row(trial, "none", nil)
		}
		for _, word := range found {
			cost := tanner.Disagreement(word, ratios)
			if best.Offer(word, cost); rec != nil {
				table.Row(trial, word, tanner.Shown(cost))
			}
		}
	}
	if best.Words == nil {
		return block.Failure("the %s method found no codeword in %s", d.hard.Name, block.Counted(1<<flips, "trial")), nil
	}
	return search.SettleLikeliest(&r, best.Words, rec), nil
}

package search

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/tanner"
	"gfrepl/algebra/report"
)

var order = block.Setting{Name: "flips", Summary: "the order: the most reliable bits that may be wrong", Default: 2}

// OrderedStatistics is the method that re-encodes the most reliable bits.
var OrderedStatistics = block.Method{
	Name: "osd", Summary: "re-encodes the most reliable bits, with a few of them flipped",
	Takes: block.Soft | block.Erasures | block.Complete, Settings: []block.Setting{order}, Partial: true,
	Prepare: func(_ context.Context, c *block.Code) (block.Decoder, error) {
		if !c.Field.IsBinary() {
			return nil, report.Errorf("the osd method is for binary codes, and this code is over %s", c.Field)
		}
		return orderedDecoder{c}, nil
	},
}

type orderedDecoder struct{ code *block.Code }

func (d orderedDecoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	flips := r.Setting(order).(int)
	if flips < 0 {
		return block.Answer{}, report.Errorf("the number of flips cannot be negative")
	}
	return byReliability(ctx, d.code, r, flips, rec)
}

func byReliability(ctx context.Context, c *block.Code, r block.Request, flips int, rec *report.Recorder) (block.Answer, error) {
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return block.Answer{}, err
	}
	words, err := tanner.OrderedStatistics(ctx, h, RatiosOf(&r), field.Vec{}, tanner.Search{Flips: flips}, rec)
	if err != nil {
		return block.Answer{}, err
	}
	return SettleLikeliest(&r, words, rec), nil
}

// RatiosOf returns a request's soft values, or for a word ±1, with 0 at its erasures.
func RatiosOf(r *block.Request) []float64 {
	if r.Soft != nil {
		return r.Soft
	}
	return tanner.Ratios(r.Word, r.Erasures, 1)
}

// SettleLikeliest turns the likeliest words that were found, at least one, into an answer.
func SettleLikeliest(r *block.Request, words []field.Vec, rec *report.Recorder) block.Answer {
	if len(words) == 1 {
		return block.Answer{Codeword: words[0]}
	}
	r.SortByError(words)
	return r.Tie(words, "they are equally likely, and none that was found is likelier", rec)
}

// nearestSoft is maximum-likelihood decoding.
func nearestSoft(ctx context.Context, c *block.Code, r block.Request, rec *report.Recorder) (block.Answer, error) {
	if r.Radius > 0 {
		return block.Answer{}, report.Errorf("the likeliest codeword may be at any distance, so radius= does not apply to soft values")
	}
	if c.IsLinear() && (rec == nil || c.K > listedBits) {
		return byReliability(ctx, c, r, c.K, rec)
	}
	words, err := c.Codewords(ctx)
	if err != nil {
		return block.Answer{}, err
	}
	rec.Heading("The cost of each codeword")
	rec.Note("It is the sum of |ratio| where the word differs from the decisions {}. The likeliest costs least.", r.Word)
	table := rec.Table("codeword", "cost")
	var best tanner.Likeliest
	for i, word := range words {
		if err := block.Poll(ctx, i); err != nil {
			return block.Answer{}, err
		}
		cost := tanner.Disagreement(word, r.Soft)
		if best.Offer(word, cost); rec != nil {
			table.Row(word, tanner.Shown(cost))
		}
	}
	return SettleLikeliest(&r, best.Words, rec), nil
}

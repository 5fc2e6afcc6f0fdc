// Package search decodes any code, by looking for the nearest codeword or by a table of
// coset leaders. It also fills in erasures by linear algebra.
package search

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

const (
	// listedBits is log2 of the size up to which a working shows the distance to every codeword.
	listedBits = 6
	// searchFirstBits is log2 of the size above which a code's algebraic decoder is tried before any search.
	searchFirstBits = 16
)

// Nearest is the method that searches the codewords.
var Nearest = block.Method{
	Name: "nearest", Summary: "searches any code for the nearest codeword, or the likeliest",
	Takes:   block.Bounded | block.Complete | block.Probabilities | block.Soft,
	General: true, PrefersParent: block.WhenNearestIsKept,
	Prepare: func(_ context.Context, c *block.Code) (block.Decoder, error) { return &nearestDecoder{code: c}, nil },
}

// nearestDecoder finds the codewords nearest to a word, or the likeliest if it is given probabilities.
type nearestDecoder struct {
	code *block.Code
	sets lazy.Value[*InformationSets] // for words with no erasures
}

func (d *nearestDecoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	c := d.code
	switch {
	case r.Soft != nil:
		return nearestSoft(ctx, c, r, rec)
	case r.HasProbabilities():
		return likeliest(ctx, c, r, rec)
	case !c.IsLinear():
		return nearestInList(ctx, c, r, rec)
	}
	if m := c.Design.Method; m != nil && m.Algebraic && float64(c.K)*block.SymbolBits(c.Field) > searchFirstBits {
		rec.Note("A codeword within the radius of the {} method would be the only nearest one, so try that first.", m.Name)
		result, err := c.Correct(ctx, block.Request{Word: r.Word, Options: block.Options{Method: m, Erasures: r.Erasures}}, rec)
		if result.OK || err != nil {
			return block.Answer{Codeword: result.Codeword}, err
		}
	}
	switch {
	case len(r.Erasures) > 0:
		return decodeErasures(ctx, c, r, rec)
	case rec != nil && float64(c.K)*block.SymbolBits(c.Field) <= listedBits:
		return nearestInList(ctx, c, r, rec)
	}
	sets, err := d.sets.Get(func() (*InformationSets, error) { return NewInformationSets(ctx, c, nil) })
	if err != nil {
		return block.Answer{}, err
	}
	return sets.nearest(ctx, r, rec)
}

// distances returns the codewords, and how far each is from the word on the positions not erased.
func distances(ctx context.Context, c *block.Code, r block.Request) (words []field.Vec, distances []int, err error) {
	if words, err = c.Codewords(ctx); err != nil {
		return nil, nil, err
	}
	distances = make([]int, len(words))
	for i, word := range words {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		distances[i] = r.ErrorPattern(word).Weight()
	}
	return words, distances, nil
}

// nearestInList measures the distance to every codeword.
func nearestInList(ctx context.Context, c *block.Code, r block.Request, rec *report.Recorder) (block.Answer, error) {
	words, distances, err := distances(ctx, c, r)
	if err != nil {
		return block.Answer{}, err
	}
	rec.Heading("The distance to each codeword")
	table := rec.Table("codeword", "distance")
	var nearest []field.Vec
	least := c.N
	for i, word := range words {
		if rec != nil {
			table.Row(word, distances[i])
		}
		if distances[i] < least {
			least, nearest = distances[i], nil
		}
		if distances[i] == least && len(nearest) < block.MaxTies {
			nearest = append(nearest, word)
		}
	}
	return r.Settle(nearest, rec), nil
}

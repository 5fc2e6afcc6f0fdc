package block

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// A Listing is the structure of a code that was made from a list: its words, in the order given.
type Listing []field.Vec

// Listed returns the code's Listing, or nil. Every nonlinear code has one.
func (c *Code) Listed() []field.Vec {
	words, _ := Structure[Listing](c)
	return words
}

// A working goes through the words of a code one by one if it is no larger than this.
const (
	mostShownWords  = 32
	MostShownLength = 32
)

// ShownWords returns the codewords if there is a working and they are few enough for it.
func (c *Code) ShownWords(ctx context.Context, rec *report.Recorder) ([]field.Vec, error) {
	if rec == nil || c.N > MostShownLength || c.Size().Cmp(big.NewInt(mostShownWords)) > 0 {
		return nil, nil
	}
	return c.Codewords(ctx)
}

// Codewords lists the code: in the order given if it was made from a list, and
// otherwise in dictionary order of the messages.
func (c *Code) Codewords(ctx context.Context) ([]field.Vec, error) {
	if c.Listed() != nil {
		return slices.Clone(c.Listed()), nil
	}
	count, err := c.countToList()
	if err != nil {
		return nil, err
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	q, _ := c.Field.SmallSize()
	stride := c.Field.Words(c.N)
	storage := make([]uint64, count*stride)
	words := append(make([]field.Vec, 0, count), c.Field.View(storage, c.N))
	for row := c.K - 1; row >= 0; row-- {
		span := words
		for label := 1; label < q; label++ {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for _, earlier := range span {
				w := c.Field.View(storage[len(words)*stride:], c.N)
				copy(w.Words(), earlier.Words())
				w.AddMul(field.Label(uint64(label)), g.Row(row))
				words = append(words, w)
			}
		}
	}
	return words, nil
}

// countToList returns the number of codewords, if a list can hold them.
func (c *Code) countToList() (int, error) {
	if float64(c.K)*SymbolBits(c.Field) > 62 || c.Size().Cmp(big.NewInt(limit.Items)) > 0 {
		return 0, report.Errorf("the code has %s^%d codewords, and a list holds at most %d items",
			limit.Brief(c.Field.Size()), c.K, limit.Items).Hint("weights(C) counts them by weight, and encode(C, m) gives any one")
	}
	count := int(c.Size().Int64())
	return count, limit.CheckBytes("the list of codewords", float64(count), 64*float64(c.Field.Words(c.N)))
}

package search

import (
	"context"
	"math"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// maxListedWords bounds the words in a syndrome table or standard array that is written out.
const maxListedWords = 1 << 20

// Coset is one row of a syndrome table.
type Coset struct {
	Syndrome field.Vec
	// Leaders are the lightest words with that syndrome. More than one is a tie, and at most 256 are listed.
	Leaders []field.Vec
}

// SyndromeTable returns every coset of a linear code. Leaders come in order of
// weight, and then of the position and value of each error in turn.
func SyndromeTable(ctx context.Context, c *block.Code) ([]Coset, error) {
	if err := checkListing(c, "syndrome table", c.N-c.K); err != nil {
		return nil, err
	}
	t, err := newCosetTable(ctx, c)
	if err != nil {
		return nil, err
	}
	cosets, words := make([]Coset, len(t.order)), 0
	for i, number := range t.order {
		if err := report.Tell(ctx, report.Progress{Task: "listing coset leaders", Done: float64(i), Total: float64(len(cosets))}); err != nil {
			return nil, err
		}
		leaders := t.leaders(number)
		cosets[i] = Coset{Syndrome: t.h.MulVec(leaders[0]), Leaders: leaders}
		words += len(leaders)
		if err := c.CheckWordList("the syndrome table, with its ties,", words); err != nil {
			return nil, err
		}
	}
	return cosets, nil
}

// StandardArray returns every word of the space, a coset to a row. The first row is the codewords,
// the first column is the leaders of [SyndromeTable], and each entry is the sum of those two.
func StandardArray(ctx context.Context, c *block.Code) ([][]field.Vec, error) {
	if err := checkListing(c, "standard array", c.N); err != nil {
		return nil, err
	}
	cosets, err := SyndromeTable(ctx, c)
	if err != nil {
		return nil, err
	}
	codewords, err := c.Codewords(ctx)
	if err != nil {
		return nil, err
	}
	array := make([][]field.Vec, len(cosets))
	for i, coset := range cosets {
		array[i] = make([]field.Vec, len(codewords))
		for j, codeword := range codewords {
			// A code made from a list need not have 0 first.
			array[i][j] = codeword.Minus(codewords[0])
			array[i][j].Add(coset.Leaders[0])
		}
	}
	return array, nil
}

// checkListing refuses a table of q^power words if that is too many.
func checkListing(c *block.Code, what string, power int) error {
	if err := c.NeedLinear(what); err != nil {
		return err
	}
	words := math.Round(math.Exp2(float64(power) * block.SymbolBits(c.Field)))
	if words > maxListedWords {
		return report.Errorf("the %s would list %s words, and the limit is %d", what, c.PowerText(power), maxListedWords)
	}
	return c.CheckWordList("the "+what, int(words))
}

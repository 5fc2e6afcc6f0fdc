package code

import (
	"context"
	"fmt"
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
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
func (c *Code) SyndromeTable(ctx context.Context) ([]Coset, error) {
	if err := c.checkListing("syndrome table", c.n-c.k); err != nil {
		return nil, err
	}
	t, err := c.newCosetTable(ctx)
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
		if err := c.checkWordList("the syndrome table, with its ties,", words); err != nil {
			return nil, err
		}
	}
	return cosets, nil
}

// StandardArray returns every word of the space, a coset to a row. The first row is [Code.Codewords],
// the first column is the leaders of [Code.SyndromeTable], and each entry is the sum of those two.
func (c *Code) StandardArray(ctx context.Context) ([][]field.Vec, error) {
	if err := c.checkListing("standard array", c.n); err != nil {
		return nil, err
	}
	cosets, err := c.SyndromeTable(ctx)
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
func (c *Code) checkListing(what string, power int) error {
	if err := c.needLinear(what); err != nil {
		return err
	}
	words := math.Round(math.Exp2(float64(power) * symbolBits(c.field)))
	if words > maxListedWords {
		return report.Errorf("the %s would list %s words, and the limit is %d", what, c.powerText(power), maxListedWords)
	}
	return c.checkWordList("the "+what, int(words))
}

// powerText writes q^power for a message.
func (c *Code) powerText(power int) string {
	if q, small := c.field.SmallSize(); small {
		return fmt.Sprintf("%d^%d", q, power)
	}
	return fmt.Sprintf("about 2^%.0f", float64(power)*integer.Log2(c.field.Size()))
}

// checkWordList refuses a list of words that would not fit in memory.
func (c *Code) checkWordList(what string, words int) error {
	const overheadWords = 8
	return limit.CheckBytes(what, float64(words), 64*float64(c.field.Words(c.n)+overheadWords))
}

// syndromeDecoder subtracts the leader of the word's coset.
type syndromeDecoder struct {
	code  *Code
	table *cosetTable
}

func (c *Code) newSyndromeDecoder(ctx context.Context) (decoder, error) {
	table, err := c.newCosetTable(ctx)
	return syndromeDecoder{c, table}, err
}

func (d syndromeDecoder) decode(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	if len(r.Erasures) > 0 {
		return d.code.decodeErasures(ctx, r, rec)
	}
	syndrome := d.table.h.MulVec(r.word)
	leaders := d.table.leaders(d.table.number(syndrome))
	if rec != nil {
		rec.Heading("Syndrome decoding")
		rec.Equation("H = {}", d.table.h)
		rec.Equation("s = H·r = {}", syndrome)
		d.recordLeaders(leaders, rec)
	}
	nearest := make([]field.Vec, len(leaders))
	for i, leader := range leaders {
		nearest[i] = r.word.Minus(leader)
	}
	return r.settle(nearest, rec), nil
}

func (d syndromeDecoder) recordLeaders(leaders []field.Vec, rec *report.Recorder) {
	switch first := leaders[0]; {
	case len(leaders) > 1:
		rec.Note("The lightest words with this syndrome have weight {}, and there is more than one:", first.Weight())
		table := rec.Table("coset leader")
		for _, leader := range leaders {
			table.Row(leader)
		}
	case first.IsZero():
		rec.Note("The syndrome is zero, so the word is a codeword.")
	case first.Weight() == 1 && first.At(first.Last()).IsOne():
		rec.Note("That is column {} of $H$, counting from 0, so the coset leader is {}.", first.Last(), first)
	case first.Weight() == 1:
		rec.Note("That is {} times column {} of $H$, counting from 0, so the coset leader is {}.", first.Field().Value(first.At(first.Last())), first.Last(), first)
	default:
		rec.Note("The coset leader, the one lightest word with this syndrome, is {}.", first)
	}
}

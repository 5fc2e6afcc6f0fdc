package search

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/lazy"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// Syndrome is the method that looks up the word's coset leader.
var Syndrome = block.Method{
	Name: "syndrome", Summary: "subtracts the coset leader, in any linear code with few checks",
	Takes:   block.Bounded | block.Complete,
	General: true, PrefersParent: block.WhenNearestIsKept, Prepare: newSyndromeDecoder,
}

// General returns the method for a code whose design does not fix one.
func General(c *block.Code) *block.Method {
	if c.IsLinear() && c.K > 0 && cosetWork(c) <= quickCosetWork {
		return &Syndrome
	}
	return &Nearest
}

// syndromeDecoder subtracts the leader of the word's coset.
type syndromeDecoder struct {
	code  *block.Code
	table *lazy.Value[*cosetTable] // which erasures do not need
}

func newSyndromeDecoder(_ context.Context, c *block.Code) (block.Decoder, error) {
	return syndromeDecoder{c, new(lazy.Value[*cosetTable])}, checkCosetTable(c)
}

func (d syndromeDecoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	if len(r.Erasures) > 0 {
		return decodeErasures(ctx, d.code, r, rec)
	}
	table, err := d.table.Get(func() (*cosetTable, error) { return newCosetTable(ctx, d.code) })
	if err != nil {
		return block.Answer{}, err
	}
	syndrome := table.h.MulVec(r.Word)
	leaders := table.leaders(table.number(syndrome))
	if rec != nil {
		rec.Heading("Syndrome decoding")
		rec.Equation("H = {}", table.h)
		rec.Equation("s = H·r = {}", syndrome)
		d.recordLeaders(leaders, rec)
	}
	nearest := make([]field.Vec, len(leaders))
	for i, leader := range leaders {
		nearest[i] = r.Word.Minus(leader)
	}
	return r.Settle(nearest, rec), nil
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

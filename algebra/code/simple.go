package code

import (
	"cmp"
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Repetition returns the code of the words of n equal symbols.
func Repetition(f *field.Field, n int) (*Code, error) {
	if err := checkLength(f, n); err != nil {
		return nil, err
	}
	c := fromBasis(matrix.FromRows(f, n, []field.Vec{allOnes(f, n)}), familyRepetition)
	c.exactly(n, "every nonzero word having no zero symbol")
	c.method = MethodNearest
	if !f.IsBinary() || n > limit.Items { // too long for the general search
		c.native = map[Method]decoder{MethodNearest: pluralityDecoder{c}}
	}
	c.recipe = Recipe{Kind: kindRepetition, Field: f, Numbers: []int{n}}
	return c, nil
}

// pluralityDecoder finds the nearest word of a repetition code by a vote, however
// large the field.
type pluralityDecoder struct{ code *Code }

func (d pluralityDecoder) decode(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	if len(r.Erasures) == d.code.n {
		return d.code.search(ctx, r, rec)
	}
	f, votes := d.code.field, map[field.Elem]int{}
	var symbols, leaders []field.Elem
	for i, symbol := range r.known {
		if votes[symbol]++; votes[symbol] == 1 {
			symbols = append(symbols, symbol)
		}
		if err := cmp.Or(poll(ctx, i), checkListed("different symbols", len(symbols))); err != nil {
			return answer{}, err
		}
	}
	rec.Heading("A vote among the symbols")
	table := rec.Table("symbol", "votes")
	for _, symbol := range symbols {
		table.Row(f.Value(symbol), votes[symbol])
		if len(leaders) == 0 || votes[symbol] > votes[leaders[0]] {
			leaders = []field.Elem{symbol}
		} else if votes[symbol] == votes[leaders[0]] {
			leaders = append(leaders, symbol)
		}
	}
	if len(leaders) > 1 && !r.Complete {
		return failure("%d codewords tie at distance %d", len(leaders), d.code.n-len(r.Erasures)-votes[leaders[0]]), nil
	}
	codeword, err := d.code.form.encode(ctx, f.VecOf(leaders[0]))
	return answer{codeword: codeword}, err
}

// Parity returns the code of the words of length n whose symbols sum to 0.
func Parity(ctx context.Context, f *field.Field, n int) (*Code, error) {
	if n < 2 {
		return nil, report.Errorf("a parity-check code has length at least 2, not %d", n)
	}
	if err := cmp.Or(checkLength(f, n), checkListed("columns of H", n)); err != nil {
		return nil, err
	}
	c, err := FromParityCheck(ctx, matrix.FromRows(f, n, []field.Vec{allOnes(f, n)}))
	if err != nil {
		return nil, err
	}
	c.family = familyParity
	c.exactly(2, "no word of weight 1 summing to 0")
	c.addFact("check", "the symbols sum to 0")
	c.recipe = Recipe{Kind: kindParity, Field: f, Numbers: []int{n}}
	return c, nil
}

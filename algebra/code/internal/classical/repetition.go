package classical

import (
	"cmp"
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// RepetitionFamily is that of [Repetition]. A recipe holds n.
func RepetitionFamily() block.Family {
	return block.Family{
		Name: "repetition", Kind: "repetition", Shape: block.Shape{Field: true, Numbers: 1},
		Rebuild: func(_ context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return Repetition(r.Field, r.Numbers[0])
		},
	}
}

// Repetition returns the code of the words of n equal symbols.
func Repetition(f *field.Field, n int) (*block.Code, error) {
	if err := block.CheckLength(f, n); err != nil {
		return nil, err
	}
	c := linear.FromBasis(matrix.FromRows(f, n, []field.Vec{vec.Ones(f, n)}))
	c.Exactly(n, "every nonzero word having no zero symbol")
	c.Design.Method = &search.Nearest
	if !f.IsBinary() || n > limit.Items { // too long for the general search
		c.Design.Decoder = pluralityDecoder{c}
	}
	return c.Join(RepetitionFamily(), block.Recipe{Field: f, Numbers: []int{n}}), nil
}

// pluralityDecoder finds the nearest word of a repetition code by a vote, however
// large the field.
type pluralityDecoder struct{ code *block.Code }

func (d pluralityDecoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	if len(r.Erasures) == d.code.N {
		return d.code.DecodeDirectly(ctx, r, rec)
	}
	f, votes := d.code.Field, map[field.Elem]int{}
	var symbols, leaders []field.Elem
	for i, symbol := range r.Known {
		if votes[symbol]++; votes[symbol] == 1 {
			symbols = append(symbols, symbol)
		}
		if err := cmp.Or(block.Poll(ctx, i), block.CheckListed("different symbols", len(symbols))); err != nil {
			return block.Answer{}, err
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
	nearest := make([]field.Vec, min(len(leaders), block.MaxTies))
	if err := d.code.CheckWordList("the codewords that tie", len(nearest)); err != nil {
		return block.Answer{}, err
	}
	for i := range nearest {
		nearest[i] = vec.Ones(f, d.code.N)
		nearest[i].Scale(leaders[i])
	}
	return r.Settle(nearest, rec), nil
}

// ParityFamily is that of [Parity]. A recipe holds n.
func ParityFamily() block.Family {
	return block.Family{
		Name: "parity-check", Kind: "parity", Shape: block.Shape{Field: true, Numbers: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return Parity(ctx, r.Field, r.Numbers[0])
		},
		Dual: func(_ context.Context, c *block.Code) (*block.Code, error) {
			return Repetition(c.Field, c.N)
		},
	}
}

// Parity returns the code of the words of length n whose symbols sum to 0.
func Parity(ctx context.Context, f *field.Field, n int) (*block.Code, error) {
	if n < 2 {
		return nil, report.Errorf("a parity-check code has length at least 2, not %d", n)
	}
	if err := cmp.Or(block.CheckLength(f, n), block.CheckListed("columns of H", n)); err != nil {
		return nil, err
	}
	c, err := linear.FromParityCheck(ctx, matrix.FromRows(f, n, []field.Vec{vec.Ones(f, n)}))
	if err != nil {
		return nil, err
	}
	c.Exactly(2, "no word of weight 1 summing to 0")
	c.AddFact("check", "the symbols sum to 0")
	return c.Join(ParityFamily(), block.Recipe{Field: f, Numbers: []int{n}}), nil
}

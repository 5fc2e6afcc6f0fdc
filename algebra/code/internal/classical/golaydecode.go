package classical

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// TwoSyndromes is the method of the Golay codes.
var TwoSyndromes = block.Method{
	Name: "golay", Summary: "decodes a Golay code from the syndromes of its two halves",
	Takes: block.Bounded, ByCoset: true, Prepare: newGolayDecoder,
}

// golayDecoder is the two-syndrome decoder of an extended Golay code, with G = [I | B].
//
// Either half of a codeword fixes the other, and of at most three errors one half holds at most one.
// So each half in turn is taken to be right, or right but for one symbol.
type golayDecoder struct {
	distance int
	// across[h] takes the other half of a codeword to half h: it is B^-1 and then B.
	across [2]*matrix.Matrix
}

func newGolayDecoder(ctx context.Context, c *block.Code) (block.Decoder, error) {
	table, ok := block.Structure[golayTable](c)
	if !ok {
		return nil, report.Errorf("the two-syndrome decoder needs a Golay code").Hint("golay(24) and golay(23) are the binary ones")
	}
	if c.N%2 == 1 {
		return puncturedGolayDecoder{table.code(c.N + 1)}, nil
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	b := g.PickColumns(index.UpTo(c.N)[c.K:])
	inverse, err := matrix.Inverse(ctx, b, nil)
	if err != nil {
		return nil, err
	}
	return golayDecoder{table.distance, [2]*matrix.Matrix{inverse, b}}, nil
}

func (d golayDecoder) Distance() int { return d.distance }

func (d golayDecoder) Decode(_ context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	k, t := r.Word.Len()/2, (d.distance-1)/2
	halves := [2]field.Vec{r.Word.Slice(0, k), r.Word.Slice(k, 2*k)}
	rec.Heading("The two syndromes")
	for h := range halves {
		syndrome := halves[h].Minus(d.across[h].VecMul(halves[1-h]))
		if rec != nil {
			rec.Equation("s_{} = {} = {}", h+1, d.formula(h), syndrome)
		}
		if here, there, found := d.split(h, syndrome, t, rec); found {
			e := [2]field.Vec{}
			e[h], e[1-h] = here, there
			return block.Answer{Codeword: r.Word.Minus(field.Concat(e[0], e[1])), Distance: d.distance}, nil
		}
	}
	return block.NoCodewordWithin(t), nil
}

// split looks for an error with syndrome s that has at most one symbol outside half h, and returns its two halves.
func (d golayDecoder) split(h int, s field.Vec, t int, rec *report.Recorder) (here, there field.Vec, found bool) {
	f, side := s.Field(), [2]string{"left", "right"}
	there = f.NewVec(s.Len())
	if s.Weight() <= t {
		rec.Note("It has weight {}, which is at most {}, so it is the error in the {} half, and the {} half has none.", s.Weight(), t, side[h], side[1-h])
		return s, there, true
	}
	var table *report.Table
	if rec != nil {
		rec.Note("It has weight {}, which is more than {}. Add to it each row of {}, counting from 0, to try one error in the {} half:", s.Weight(), t, d.name(h), side[1-h])
		table = rec.Table("row", "sum", "weight")
	}
	q, _ := f.SmallSize()
	here = f.NewVec(s.Len())
	for i := range s.Len() {
		for value := 1; value < q; value++ {
			copy(here.Words(), s.Words())
			here.AddMul(field.Label(uint64(value)), d.across[h].Row(i))
			if rec != nil {
				table.Row(rowMultiple(i, value), here.Clone(), here.Weight())
			}
			if here.Weight() < t {
				there.Set(i, field.Label(uint64(value)))
				rec.Note("That weight is at most {}, so the sum is the error in the {} half, and the {} half has one error, at its position {}.", t-1, side[h], side[1-h], i)
				return here, there, true
			}
		}
	}
	rec.Note("No sum has weight at most {}.", t-1)
	return here, there, false
}

func rowMultiple(row, value int) any {
	if value == 1 {
		return row
	}
	return report.Prose("{}, times {}", row, value)
}

// name is what across[h] is called. The binary B is its own inverse.
func (d golayDecoder) name(h int) report.Phrase {
	if h == 1 || d.across[0].Equal(d.across[1]) {
		return report.Math("B")
	}
	return report.Math("B^(-1)")
}

// formula defines the syndrome of half h.
func (d golayDecoder) formula(h int) report.Phrase {
	if d.across[0].Field().IsBinary() {
		return report.Math([2]string{"[I | B]·r", "[B | I]·r"}[h])
	}
	return report.Math("r_{} - r_{} {}", h+1, 2-h, d.name(h))
}

// puncturedGolayDecoder decodes a Golay code of odd length in its extension. Over GF(3) the
// missing symbol is erased. Over GF(2) it is put back so as to make the weight odd, which
// adds an error only to an even number of them.
type puncturedGolayDecoder struct{ extended *block.Code }

func (d puncturedGolayDecoder) Distance() int { return d.extended.Design.Distance - 1 }

func (d puncturedGolayDecoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	f, k, n := d.extended.Field, d.extended.K, d.extended.N
	longer := block.Request{Word: field.Concat(r.Word.Slice(0, k), f.NewVec(1), r.Word.Slice(k, n-1))}
	if longer.Method = r.Method; f.IsBinary() {
		missing := f.Add(vec.Sum(r.Word), field.One())
		longer.Word.Set(k, missing)
		rec.Note("Insert {} at position {} to make the weight odd, decode in the Golay code of length {}, and delete that position again.", f.Value(missing), k, n)
	} else {
		longer.Erasures = []int{k}
		rec.Note("Insert an erasure at position {}, and decode in the Golay code of length {}.", k, n)
	}
	result, err := d.extended.Correct(ctx, longer, rec)
	if err != nil || !result.OK {
		return block.Answer{Reason: result.Reason}, err
	}
	return block.Answer{Codeword: result.Codeword.Pick(index.Complement([]int{k}, n)), Distance: d.Distance()}, nil
}

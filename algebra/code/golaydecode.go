package code

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// golayDecoder is the two-syndrome decoder of an extended Golay code, with G = [I | B].
//
// Either half of a codeword fixes the other, and of at most three errors one half holds at most one.
// So each half in turn is taken to be right, or right but for one symbol.
type golayDecoder struct {
	distance int
	// across[h] takes the other half of a codeword to half h: it is B^-1 and then B.
	across [2]*matrix.Matrix
}

func (c *Code) newGolayDecoder(ctx context.Context) (decoder, error) {
	if c.family != familyGolay {
		return nil, report.Errorf("the two-syndrome decoder needs a Golay code").Hint("golay(24) and golay(23) are the binary ones")
	}
	if c.n%2 == 1 {
		extended, err := Golay(c.n + 1)
		return puncturedGolayDecoder{extended}, err
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	b := g.PickColumns(upTo(c.n)[c.k:])
	inverse, err := matrix.Inverse(ctx, b, nil)
	if err != nil {
		return nil, err
	}
	bounds, err := c.KnownDistance(ctx)
	return golayDecoder{bounds.Lower, [2]*matrix.Matrix{inverse, b}}, err
}

func (d golayDecoder) reach() int { return d.distance }

func (d golayDecoder) decode(_ context.Context, r request, rec *report.Recorder) (answer, error) {
	k, t := r.word.Len()/2, (d.distance-1)/2
	halves := [2]field.Vec{r.word.Slice(0, k), r.word.Slice(k, 2*k)}
	rec.Heading("The two syndromes")
	for h := range halves {
		syndrome := halves[h].Minus(d.across[h].VecMul(halves[1-h]))
		if rec != nil {
			rec.Equation("s_{} = {} = {}", h+1, d.formula(h), syndrome)
		}
		if here, there, found := d.split(h, syndrome, t, rec); found {
			e := [2]field.Vec{}
			e[h], e[1-h] = here, there
			return answer{codeword: r.word.Minus(field.Concat(e[0], e[1])), reach: d.distance}, nil
		}
	}
	return noCodewordWithin(t), nil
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

// puncturedGolayDecoder decodes a Golay code of odd length in its extension, with the missing symbol erased.
type puncturedGolayDecoder struct{ extended *Code }

func (d puncturedGolayDecoder) reach() int { return d.extended.designed - 1 }

func (d puncturedGolayDecoder) decode(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	k, n := d.extended.k, d.extended.n
	word := field.Concat(r.word.Slice(0, k), d.extended.field.NewVec(1), r.word.Slice(k, n-1))
	rec.Note("Insert an erasure at position {}, and decode in the Golay code of length {}.", k, n)
	result, _, err := d.extended.run(ctx, request{word, DecodeOptions{Method: MethodGolay, Erasures: []int{k}}}, rec)
	if err != nil || !result.OK {
		return answer{reason: result.Reason}, err
	}
	return answer{codeword: result.Codeword.Pick(complement([]int{k}, n)), reach: d.reach()}, nil
}

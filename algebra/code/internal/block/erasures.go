package block

import (
	"context"

	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// An ErrorsOnly decoder is never given erasures: [Code.FillErasures] stands in front of it.
type ErrorsOnly interface {
	Decoder
	Distance() int // that of its answers
}

// mostFillings bounds the ways of filling erasures that are tried over a field
// other than GF(2).
const mostFillings = 1 << 16

// FillErasures decodes with a decoder that knows nothing of erasures. Over GF(2),
// all zeros or all ones is wrong in at most half of them.
func (c *Code) FillErasures(ctx context.Context, d ErrorsOnly, r Request, rec *report.Recorder) (Answer, error) {
	s := len(r.Erasures)
	if s >= d.Distance() {
		return TooManyErasures(s, d.Distance()), nil
	}
	fillings, err := c.fillings(s, r.Method.Name)
	if err != nil {
		return Answer{}, err
	}
	trial := r
	trial.Erasures, trial.Radius = nil, 0
	for _, filling := range fillings {
		if err := ctx.Err(); err != nil {
			return Answer{}, err
		}
		trial.Word = r.Word.Clone()
		for j, i := range r.Erasures {
			trial.Word.Set(i, filling.At(j))
		}
		rec.Note("Fill the erased positions {} with {}.", r.Erasures, filling)
		a, err := d.Decode(ctx, trial, rec)
		if err != nil {
			return Answer{}, err
		}
		a.Distance = d.Distance()
		result := Result{Answer: a}
		if err := c.verify(ctx, &r, &result); result.OK || err != nil {
			return a, err
		}
	}
	radius := (d.Distance() - 1 - s) / 2
	if r.Radius > 0 {
		radius = min(radius, r.Radius)
	}
	if r.Method.Partial {
		return Failure("with each filling of the erasures, the %s method finds no codeword within distance %d", r.Method.Name, radius), nil
	}
	return NoCodewordWithin(radius), nil
}

// fillings returns the words to try in s erased positions.
func (c *Code) fillings(s int, method string) ([]field.Vec, error) {
	if c.Field.IsBinary() {
		return []field.Vec{c.Field.NewVec(s), vec.Ones(c.Field, s)}, nil
	}
	q, small := c.Field.SmallSize()
	count := 1
	for range s {
		if !small || count > mostFillings/q {
			return nil, report.Errorf("the %s method would have to try %s^%d ways to fill the erasures", method, c.Field.Size(), s).
				Hint(`the methods "berlekamp", "euclid" and "syndrome" solve for them`)
		}
		count *= q
	}
	fillings := make([]field.Vec, count)
	for i := range fillings {
		fillings[i] = vec.Digits(c.Field, i, s)
	}
	return fillings, nil
}

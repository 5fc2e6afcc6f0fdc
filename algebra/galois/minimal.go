package galois

import (
	"context"
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// model returns the larger field as one built on the smaller, with the same Coords.
func (e *Embedding) model() *field.Field {
	if e.images == nil {
		return e.super
	}
	return e.rebuilt()
}

// rebuild extends the smaller field by the minimal polynomial of the element whose powers are the basis.
func (e *Embedding) rebuild() *field.Field {
	modulus := e.Coords(e.super.Neg(e.super.Pow(e.basis()[1], int64(e.Degree())))).Resize(e.Degree() + 1)
	modulus.Set(e.Degree(), field.One())
	return field.Extend(e.sub, modulus)
}

// descend takes a trace or norm down the model one base at a time.
func (e *Embedding) descend(x field.Elem, down func(*field.Field, field.Elem) field.Elem) field.Elem {
	f := e.model()
	if e.images != nil {
		x = f.FromCoords(e.Coords(x))
	}
	for ; f.Degree() > e.sub.Degree(); f = f.Base() {
		x = down(f, x)
	}
	return x
}

// minPolyByElimination finds the first power of x that depends on those before it. A row
// is d Coords, and then the coefficients of the polynomial in x that has them.
func (e *Embedding) minPolyByElimination(x field.Elem) poly.Poly {
	f, d := e.sub, e.Degree()
	words := f.Words(2*d + 1)
	space, pivots := make([]uint64, (d+1)*words), make([]int, 0, d)
	rowAt := func(i int) field.Vec { return f.View(space[i*words:], 2*d+1) }
	for k, power := 0, field.One(); ; k, power = k+1, e.super.Mul(power, x) {
		row := rowAt(k)
		row.CopyAt(0, e.Coords(power), 0, d)
		row.Set(d+k, field.One())
		for i, pivot := range pivots {
			if c := row.At(pivot); !c.IsZero() && f.Width() < 64 { // whole rows are quicker than their parts
				row.AddMul(c, rowAt(i))
			} else {
				row.AddMulAt(pivot, c, rowAt(i), pivot, d+i+1)
			}
		}
		pivot := 0
		for pivot < d && row.At(pivot).IsZero() {
			pivot++
		}
		if pivot == d {
			return poly.New(row.Slice(d, d+k+1))
		}
		row.Scale(f.Neg(f.Inv(row.At(pivot))))
		pivots = append(pivots, pivot)
	}
}

// minPolyByRecurrence finds the recurrence of the values at 1, x, x², ... of a linear map that
// is not 0 at 1. That divides the minimal polynomial, which is irreducible, so the two are equal.
func (e *Embedding) minPolyByRecurrence(ctx context.Context, x field.Elem) (poly.Poly, error) {
	sequence, err := e.projectPowers(ctx, x)
	if err != nil {
		return poly.Poly{}, err
	}
	connection, length, err := poly.BerlekampMassey(ctx, sequence, nil)
	if err != nil {
		return poly.Poly{}, err
	}
	return poly.New(connection.Word(length + 1).Reversed()), nil
}

// projectPowers returns 2·Degree such values, by Shoup's baby and giant steps. For a fixed G,
// the map at G·y is the dot product of y's Coords with a Hankel matrix times those of G.
func (e *Embedding) projectPowers(ctx context.Context, x field.Elem) (field.Vec, error) {
	d := e.Degree()
	sequence := e.sub.NewVec(2 * d)
	tell := func(done int) error {
		return report.Tell(ctx, report.Progress{Task: "minimal polynomial", Done: float64(done), Total: float64(2 * d)})
	}
	if e.model().Base().Degree() != e.sub.Degree() { // the basis is not the powers of one element
		for i, power := 0, field.One(); i < 2*d; i, power = i+1, e.super.Mul(power, x) {
			if sequence.Set(i, e.Coords(power).At(0)); ctx.Err() != nil {
				return sequence, ctx.Err()
			}
		}
		return sequence, nil
	}
	babies, step := make([]field.Vec, min(int(math.Sqrt(float64(5*d))), d)), field.One()
	for i := range babies {
		if babies[i], step = e.Coords(step), e.super.Mul(step, x); ctx.Err() != nil {
			return sequence, ctx.Err()
		}
	}
	hankel := e.hankel()
	for at, giant := 0, field.One(); at < 2*d; at, giant = at+len(babies), e.super.Mul(giant, step) {
		if err := tell(at); err != nil {
			return sequence, err
		}
		weights := hankel.Mul(poly.New(e.Coords(giant).Reversed())).Word(3*d).Slice(d-1, 2*d-1)
		for i, baby := range babies[:min(len(babies), 2*d-at)] {
			sequence.Set(at+i, weights.Dot(baby))
		}
	}
	return sequence, nil
}

// hankelEntries returns the values of the map at the first 2·Degree - 1 powers of the
// model's generator: the terms of 1/modulus as a series in 1/x, which obey its recurrence.
func (e *Embedding) hankelEntries() poly.Poly {
	d := e.Degree()
	series, _ := poly.Monomial(e.sub, field.One(), 3*d-2).DivMod(poly.New(e.model().Modulus().Over(e.sub)))
	return poly.New(series.Word(2*d - 1).Reversed())
}

package galois

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Rank returns the rank weight of v: the dimension of the span of its symbols over the smaller field.
func (e *Embedding) Rank(ctx context.Context, v field.Vec, rec *report.Recorder) (int, error) {
	if err := matrix.CheckSize(e.sub, e.Degree(), v.Len()); err != nil {
		return 0, err
	}
	coordinates := matrix.FromRows(e.sub, v.Len(), e.Expand(v))
	rec.Heading("The rank weight over {}", e.sub)
	rec.Note("Write each symbol as a column of its {} coordinates, the constant one on top.", e.Degree())
	rec.Equation("M = {}", coordinates)
	pivots, err := matrix.Pivots(ctx, coordinates, rec)
	rec.Note("The symbols at positions {} are a basis of the span, so the rank is {}.", pivots, len(pivots))
	return len(pivots), err
}

// RandomOfRank returns a word of length n, uniform among those that have the given [Embedding.Rank].
func (e *Embedding) RandomOfRank(ctx context.Context, n, rank int, src *random.Source) (field.Vec, error) {
	if most := min(n, e.Degree()); rank < 0 || rank > most {
		return field.Vec{}, report.Errorf("a word of %d symbols of %s has a rank from 0 to %d over %s, not %d", n, e.super.Short(), most, e.sub.Short(), rank)
	}
	basis, err := matrix.RandomFullRank(ctx, e.sub, rank, e.Degree(), src)
	if err != nil {
		return field.Vec{}, err
	}
	mix, err := matrix.RandomFullRank(ctx, e.sub, rank, n, src)
	if err != nil {
		return field.Vec{}, err
	}
	w := e.super.NewVec(n)
	for i := range rank {
		w.AddMul(e.Gather(basis.Row(i)).At(0), e.UpVec(mix.Row(i)))
	}
	return w, ctx.Err()
}

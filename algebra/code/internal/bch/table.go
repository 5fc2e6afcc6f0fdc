package bch

import (
	"context"

	"gfrepl/algebra/code/internal/cyclic"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// A Row is one line of a table of BCH codes.
type Row struct {
	K, Designed int
	Coset       []int // the exponents of the zeros that the row above lacks
	Generator   poly.Poly
}

// Table returns every BCH code of length n over f that has the design's first
// zero and root, by decreasing dimension and without the whole space.
func Table(ctx context.Context, f *field.Field, n int, d Design) ([]Row, error) {
	d.K, d.Distance = n, 0
	if err := d.validate(f, n); err != nil {
		return nil, err
	}
	if err := d.checkOneReading(f, n); err != nil {
		return nil, err
	}
	z, err := chooseRoot(ctx, f, n, d.Options)
	if err != nil {
		return nil, err
	}
	var rows []Row
	g, symbols := poly.One(f), 0.0
	for walk := (walk{CosetSet: cyclic.NewCosetSet(z), first: d.first()}); ; {
		if walk.advance(); len(walk.Members) >= n {
			return rows, nil
		}
		coset := walk.Cosets[len(walk.Cosets)-1]
		factor, err := z.Embedding.MinPoly(ctx, z.Power(coset[0]), nil)
		if err != nil {
			return nil, err
		}
		g, symbols = g.Mul(factor), symbols+float64(len(walk.Members))
		if err := limit.CheckBytes("the table of generators", symbols, float64(f.Width())); err != nil {
			return nil, err
		}
		rows = append(rows, Row{n - g.Degree(), walk.count + 1, coset, g})
		if err := report.Tell(ctx, report.Progress{Task: "listing BCH codes", Done: float64(g.Degree()), Total: float64(n)}); err != nil {
			return nil, err
		}
	}
}

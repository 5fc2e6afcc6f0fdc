package mceliece

import (
	"context"

	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// scrambler returns the S that mixes the rows of plain, and its inverse.
func scrambler(ctx context.Context, scheme Scheme, plain *matrix.Matrix, opt Options) (s, inverse *matrix.Matrix, err error) {
	f, side := plain.Field(), plain.Rows()
	switch s = opt.S; {
	case s == nil:
		return matrix.RandomInvertible(ctx, f, side, opt.Random)
	case s.Rows() != side || s.Cols() != side:
		return nil, nil, report.Errorf("S must be %d x %d, to mix the %d rows of %s, but it is %d x %d", side, side, side, scheme.letter(), s.Rows(), s.Cols())
	case !s.Field().Equal(f):
		return nil, nil, report.Errorf("S is over %s, but the code is over %s", s.Field(), f)
	}
	if inverse, err = matrix.Inverse(ctx, s, nil); err == nil {
		return s, inverse, nil
	}
	// The error names no entry of S, which is secret.
	if rank, rankErr := matrix.Rank(ctx, s); rankErr == nil && rank < side {
		err = report.Errorf("S must be invertible, but its rank is %d, not %d", rank, side).Hint("leave out S to have one drawn at random")
	}
	return nil, nil, err
}

// disguise returns S·M·P, a column at a time. Most columns of a systematic M have a
// single nonzero entry, and give a multiple of a column of S without a product.
func disguise(ctx context.Context, s, m *matrix.Matrix, p *Permutation) (*matrix.Matrix, error) {
	columns, columnsOfS := m.Transpose(), s.Transpose()
	result, err := matrix.New(m.Field(), m.Cols(), m.Rows())
	if err != nil {
		return nil, err
	}
	var dense []int
	for j, to := range p.To {
		if column := columns.Row(j); column.Weight() == 1 {
			i := column.Last()
			result.Row(to).AddMul(m.Field().Mul(column.At(i), p.scale(j)), columnsOfS.Row(i))
		} else {
			dense = append(dense, j)
		}
	}
	products, err := matrix.Mul(ctx, columns.PickRows(dense), columnsOfS)
	if err != nil {
		return nil, err
	}
	for i, j := range dense {
		result.Row(p.To[j]).AddMul(p.scale(j), products.Row(i))
	}
	return result.Transpose(), nil
}

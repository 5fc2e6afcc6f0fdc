package mceliece

import (
	"context"
	"slices"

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

// disguise returns S·M·P. Where M holds an identity matrix, S·M holds S, so only the
// other columns take a product.
func disguise(ctx context.Context, s, m *matrix.Matrix, p *Permutation) (*matrix.Matrix, error) {
	identity, others := splitColumns(m)
	mixed, err := matrix.Mul(ctx, s, m.PickColumns(others))
	if err == nil && identity != nil {
		mixed, err = matrix.Beside(s, mixed)
	}
	if err != nil {
		return nil, err
	}
	from := make([]int, m.Cols())
	for at, j := range slices.Concat(identity, others) {
		from[p.To[j]] = at
	}
	result := mixed.PickColumns(from)
	for j, scale := range p.Scales.Elems() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i := range result.Rows() {
			result.Set(i, p.To[j], m.Field().Mul(result.At(i, p.To[j]), scale))
		}
	}
	return result, nil
}

// splitColumns returns the pivot columns of m if it is in reduced row echelon form,
// or else none, and then all the other columns.
func splitColumns(m *matrix.Matrix) (identity, others []int) {
	all := make([]int, m.Cols())
	for j := range all {
		all[j] = j
		if i := len(identity); i < m.Rows() && m.At(i, j).IsOne() {
			identity = append(identity, j)
		} else {
			others = append(others, j)
		}
	}
	if len(identity) < m.Rows() {
		return nil, all
	}
	square := m.PickColumns(identity)
	for i := range square.Rows() {
		if square.Row(i).Weight() != 1 {
			return nil, all
		}
	}
	return identity, others
}

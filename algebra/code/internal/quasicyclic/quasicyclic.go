// Package quasicyclic holds the codes whose generator matrices are made of circulants.
package quasicyclic

import (
	"context"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/linear"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Family is that of [New]. A recipe holds m, and a matrix with the first row of each row of circulants.
func Family() block.Family {
	return block.Family{
		Name: "quasi-cyclic", Kind: "quasi_cyclic", Shape: block.Shape{Numbers: 1, Matrices: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return fromFirstRows(ctx, r.Numbers[0], r.Matrices[0])
		},
	}
}

// New returns the code whose G has an m×m circulant for each polynomial. Row i of a circulant
// is x^i times its polynomial, modulo x^m - 1. A row that depends on those above it is left out.
func New(ctx context.Context, m int, rows [][]poly.Poly) (*block.Code, error) {
	if len(rows) == 0 || len(rows[0]) == 0 {
		return nil, report.Errorf("a quasi-cyclic code needs at least one polynomial")
	}
	f, blocks := rows[0][0].Field(), len(rows[0])
	if m < 1 || m > limit.Length/blocks {
		return nil, report.Errorf("the size of a circulant must be from 1 to %d, not %d", limit.Length/blocks, m)
	}
	first, err := vec.BuildRows(ctx, f, len(rows), m*blocks, func(i int) (field.Vec, error) {
		if len(rows[i]) != blocks {
			return field.Vec{}, report.Errorf("row %d has %s, but row 0 has %d", i, block.Counted(len(rows[i]), "polynomial"), blocks)
		}
		row := f.NewVec(m * blocks)
		for j, p := range rows[i] {
			if !p.Field().Equal(f) {
				return field.Vec{}, report.Errorf("the polynomials are over different fields, %s and %s", f, p.Field())
			}
			for low := 0; low <= p.Degree(); low += m {
				row.AddMulAt(j*m, field.One(), p.Coeffs(), low, min(low+m, p.Degree()+1))
			}
		}
		return row, nil
	})
	if err != nil {
		return nil, err
	}
	return fromFirstRows(ctx, m, first)
}

func fromFirstRows(ctx context.Context, m int, first *matrix.Matrix) (*block.Code, error) {
	f, n := first.Field(), first.Cols()
	if err := block.CheckLength(f, n); err != nil {
		return nil, err
	}
	if m < 1 || n%m != 0 {
		return nil, report.Errorf("circulants of size %d do not fill a length of %d", m, n)
	}
	g, err := vec.BuildRows(ctx, f, first.Rows()*m, n, func(i int) (field.Vec, error) {
		row, shift := f.NewVec(n), i%m
		for at := 0; at < n; at += m {
			row.CopyAt(at+shift, first.Row(i/m), at, at+m-shift)
			row.CopyAt(at, first.Row(i/m), at+m-shift, at+m)
		}
		return row, nil
	})
	if err != nil {
		return nil, err
	}
	c, err := linear.FromGenerator(ctx, g)
	if err != nil {
		return nil, err
	}
	c.AddFact("blocks", "{} of length {}; shifting each one place round gives another codeword", n/m, m)
	const mostShown = 8
	for i := 0; i < first.Rows() && first.Rows()*(n/m) <= mostShown; i++ {
		var row []any
		for at := 0; at < n; at += m {
			row = append(row, poly.New(first.Row(i).Slice(at, at+m)))
		}
		c.AddFact("circulants", "${}$", row)
	}
	return c.Join(Family(), block.Recipe{Numbers: []int{m}, Matrices: []*matrix.Matrix{first}}), nil
}

package mceliece

import (
	"context"

	"gfrepl/algebra/code"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// scrambler returns the S that mixes the rows of the code's G or H, and its inverse.
func scrambler(ctx context.Context, scheme Scheme, c *code.Code, opt Options) (s, inverse *matrix.Matrix, err error) {
	f, side := c.Field(), scheme.rows(c.Len(), c.Dim())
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

// disguise returns SGP or SHP.
func (key *PrivateKey) disguise(ctx context.Context, scheme Scheme) (*matrix.Matrix, error) {
	mixed, err := key.mixRows(ctx, scheme)
	if err != nil {
		return nil, err
	}
	return key.p.moveColumns(ctx, mixed)
}

func (key *PrivateKey) mixRows(ctx context.Context, scheme Scheme) (*matrix.Matrix, error) {
	if scheme == McEliece {
		return key.code.TimesGenerator(ctx, key.s)
	}
	h, err := key.code.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	return matrix.Mul(ctx, key.s, h)
}

package quantum

import (
	"cmp"
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// HypergraphProduct returns the code with HX = [H1 ⊗ I | I ⊗ H2ᵀ] and HZ = [I ⊗ H2 | -H1ᵀ ⊗ I].
func HypergraphProduct(ctx context.Context, h1, h2 *matrix.Matrix, rec *report.Recorder) (*Code, error) {
	f := h1.Field()
	if !f.Equal(h2.Field()) {
		return nil, report.Errorf("H1 is over %s, but H2 is over %s", f.Short(), h2.Field().Short())
	}
	if err := matrix.CheckSize(f, h1.Rows()*h2.Cols()+h1.Cols()*h2.Rows(), 2*(h1.Cols()*h2.Cols()+h1.Rows()*h2.Rows())); err != nil {
		return nil, err
	}
	// half returns [A ⊗ I | I ⊗ B], where the identities make the heights agree.
	half := func(a, b *matrix.Matrix) (left, right *matrix.Matrix, err error) {
		forA, errA := matrix.Identity(f, b.Rows())
		forB, errB := matrix.Identity(f, a.Rows())
		if err := cmp.Or(errA, errB); err != nil {
			return nil, nil, err
		}
		left, errA = matrix.Kronecker(ctx, a, forA)
		right, errB = matrix.Kronecker(ctx, forB, b)
		return left, right, cmp.Or(errA, errB)
	}
	xLeft, xRight, errX := half(h1, h2.Transpose())
	zRight, zLeft, errZ := half(h1.Transpose(), h2)
	if err := cmp.Or(errX, errZ); err != nil {
		return nil, err
	}
	return twoBlocks(ctx, xLeft, xRight, zLeft, zRight, rec)
}

// Bicycle returns the bivariate bicycle code with HX = [A | B] and HZ = [Bᵀ | -Aᵀ]. a and b list the
// exponents of the terms x^i y^j of A and B, where x = S_l ⊗ I_m, y = I_l ⊗ S_m, and S shifts cyclically.
func Bicycle(ctx context.Context, f *field.Field, l, m int, a, b [][2]int, rec *report.Recorder) (*Code, error) {
	if l < 1 || m < 1 {
		return nil, report.Errorf("l and m must be at least 1")
	}
	if err := limit.CheckBytes("the matrix of generators", 8*float64(l)*float64(l)*float64(m)*float64(m), float64(f.Width())); err != nil {
		return nil, err
	}
	left, errA := bivariate(f, l, m, "A", a)
	right, errB := bivariate(f, l, m, "B", b)
	if err := cmp.Or(errA, errB); err != nil {
		return nil, err
	}
	return twoBlocks(ctx, left, right, right.Transpose(), left.Transpose(), rec)
}

func bivariate(f *field.Field, l, m int, name string, terms [][2]int) (*matrix.Matrix, error) {
	sum, err := matrix.New(f, l*m, l*m)
	if err != nil {
		return nil, err
	}
	for _, term := range terms {
		i, j := (term[0]%l+l)%l, (term[1]%m+m)%m
		if !sum.At(0, i*m+j).IsZero() {
			return nil, report.Errorf("%s has the term x^%d y^%d twice", name, i, j).Hint("the exponents of x are taken mod %d, and those of y mod %d", l, m)
		}
		for row := range l * m {
			sum.Set(row, (row/m+i)%l*m+(row+j)%m, field.One())
		}
	}
	return sum, nil
}

// twoBlocks returns the code with HX = [xLeft | xRight] and HZ = [zLeft | -zRight].
func twoBlocks(ctx context.Context, xLeft, xRight, zLeft, zRight *matrix.Matrix, rec *report.Recorder) (*Code, error) {
	hx, errX := matrix.Beside(xLeft, xRight)
	hz, errZ := matrix.Beside(zLeft, zRight.Scaled(zRight.Field().Neg(field.One())))
	if err := cmp.Or(errX, errZ); err != nil {
		return nil, err
	}
	return CSS(ctx, hx, hz, rec)
}

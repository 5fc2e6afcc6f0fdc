package matrix

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bitmat"
	"gfrepl/algebra/poly"
)

// byForms splits a product over an extension into products over its base, as Karatsuba's and
// Toom's methods do: x·y = Σ f_r(x)·f_r(y)·w_r, for linear forms f_r in the coordinates and
// elements w_r. There are 2m - 1 forms if the base is large enough, and a few times that if not.
type byForms struct {
	forms   *Matrix // a row for each f_r
	weights *Matrix // a column for each w_r
}

// newByForms finds the w_r by solving the equations that the pairs of basis elements give.
// The forms that it can do without are dropped.
func newByForms(ctx context.Context, f *field.Field) (splitting, error) {
	base, m := f.Base(), f.Modulus().Len()-1
	forms, err := productForms(ctx, base, m)
	if err != nil {
		return nil, err
	}
	powers := powersModulo(poly.New(f.Modulus()), 2*m-1)
	terms := zeros(base, forms.rows+m, m*(m+1)/2) // a column for each product x^i·x^j with i <= j
	for i, at := 0, 0; i < m; i, at = i+1, at+m-i {
		for r := range forms.rows {
			terms.Row(r).AddMulAt(at, forms.At(r, i), forms.Row(r), i, m)
		}
		for t := range m {
			terms.Row(forms.rows+t).CopyAt(at, powers.Row(t), 2*i, i+m)
		}
	}
	pivots, coordinates, err := relations(quietJob(ctx), terms)
	if err != nil {
		return nil, err
	}
	// A pivot beyond the forms would mean that they do not suffice, and PickRows would panic.
	return byForms{forms.PickRows(pivots), coordinates.Slice(0, len(pivots), forms.rows, forms.rows+m).Transpose()}, nil
}

// productForms returns forms whose products determine that of two polynomials with m coefficients.
// It is determined by its top coefficient and its remainders by irreducibles whose degrees add up
// to 2m - 2, and each remainder takes a shorter product.
func productForms(ctx context.Context, f *field.Field, m int) (*Matrix, error) {
	top := zeros(f, 1, m)
	top.Set(0, m-1, field.One())
	blocks := []*Matrix{top}
	for degree, missing := 1, 2*m-2; missing > 0; degree++ {
		if degree == m { // only m = 3 over GF(2) runs out
			return pairForms(f, m), nil
		}
		shorter, err := productForms(ctx, f, degree)
		if err != nil {
			return nil, err
		}
		moduli, err := poly.Irreducibles{Field: f, Degree: degree}.First(ctx, ceilDiv(missing, degree))
		if err != nil {
			return nil, err
		}
		for _, modulus := range moduli {
			block := zeros(f, shorter.rows, m)
			if err := block.mulAddRows(quietJob(ctx), shorter, powersModulo(modulus, m)); err != nil {
				return nil, err
			}
			blocks, missing = append(blocks, block), missing-degree
		}
	}
	return Stack(blocks...)
}

// pairForms returns each coefficient, and the sum of each two.
func pairForms(f *field.Field, m int) *Matrix {
	forms := zeros(f, m*(m+1)/2, m)
	for i := range m {
		for j := range i + 1 {
			forms.Set(i*(i+1)/2+j, i, field.One())
			forms.Set(i*(i+1)/2+j, j, field.One())
		}
	}
	return forms
}

// powersModulo returns the matrix whose column i is x^i modulo a monic polynomial, for i below count.
func powersModulo(modulus poly.Poly, count int) *Matrix {
	f, m := modulus.Field(), modulus.Degree()
	powers := zeros(f, count, m)
	powers.Set(0, 0, field.One())
	for i := 1; i < count; i++ {
		powers.Row(i).CopyAt(1, powers.Row(i-1), 0, m-1)
		powers.Row(i).AddMulAt(0, f.Neg(powers.At(i-1, m-1)), modulus.Coeffs(), 0, m)
	}
	return powers.Transpose()
}

func (e byForms) planes() (*field.Field, int) { return e.forms.f, e.forms.rows }

// coordinates returns a zero matrix with a column for the coordinates of each of n symbols.
func (e byForms) coordinates(w *worker, n int) *Matrix {
	f, m := e.forms.f, e.forms.cols
	return &Matrix{f, m, n, f.Words(n), w.vec(&w.coordinates, f, m*n).Words()} // n fills whole words
}

func (e byForms) spread(w *worker, planes *Matrix, symbols field.Vec, _ bool) error {
	coordinates := e.coordinates(w, symbols.Len())
	switch width := symbols.Field().Width(); {
	case !coordinates.f.IsBinary():
		symbols.Spread(coordinates.flat(), 1, symbols.Len())
	case width == 8:
		bitmat.SliceBytes(coordinates.bits(), symbols.Words())
	case width == 16:
		bitmat.Slice(coordinates.bits(), field.Symbols[uint16](symbols), 1)
	case width == 32:
		bitmat.Slice(coordinates.bits(), field.Symbols[uint32](symbols), 1)
	default:
		bitmat.Slice(coordinates.bits(), symbols.Words(), width/64)
	}
	return planes.mulAdd(w.overBase(), e.forms, coordinates)
}

func (e byForms) mulAdd(w *worker, _ int, c, a, b *Matrix) error { return c.mulAdd(w.overBase(), a, b) }

func (e byForms) gather(w *worker, symbols field.Vec, planes *Matrix) error {
	coordinates := e.coordinates(w, symbols.Len())
	if !coordinates.f.IsBinary() {
		symbols.Spread(coordinates.flat(), 1, symbols.Len())
	}
	if err := coordinates.mulAdd(w.overBase(), e.weights, planes); err != nil {
		return err
	}
	switch width := symbols.Field().Width(); {
	case !coordinates.f.IsBinary():
		symbols.Collect(coordinates.flat(), coordinates.rows, 1, symbols.Len())
	case width == 8:
		bitmat.AddSlicedBytes(symbols.Words(), coordinates.bits())
	case width == 16:
		bitmat.AddSliced(field.Symbols[uint16](symbols), coordinates.bits(), 1)
	case width == 32:
		bitmat.AddSliced(field.Symbols[uint32](symbols), coordinates.bits(), 1)
	default:
		bitmat.AddSliced(symbols.Words(), coordinates.bits(), width/64)
	}
	return nil
}

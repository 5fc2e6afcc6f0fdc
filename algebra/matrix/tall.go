package matrix

import (
	"context"

	"gfrepl/algebra/field"
)

// bandRows is how many rows of a tall matrix are reduced at a time.
const bandRows = 1 << 16

// isTall reports whether a matrix is better reduced in bands, which needs no copy of
// the whole, and stops as soon as every column has a pivot.
func isTall(rows, cols int) bool { return rows > max(bandRows, 8*cols) }

// reduceBands returns the reduced form, without its zero rows, of the matrix whose
// rows lo to hi-1 are band(lo, hi).
func reduceBands(ctx context.Context, f *field.Field, rows, cols int, band func(lo, hi int) *Matrix) (reduction, error) {
	r := reduction{form: zeros(f, 0, cols)}
	r.elimination = elimination{job: eliminationJob(ctx, rows, cols, true), factor: field.One()}
	for lo := 0; lo < rows && len(r.pivots) < cols; lo += bandRows {
		both, err := Stack(r.form, band(lo, min(lo+bandRows, rows)))
		if err == nil {
			err = r.run(both, goal{upwards: true, inPlace: true})
		}
		if err != nil {
			return r, err
		}
		r.form = r.form.Slice(0, len(r.pivots), 0, cols)
	}
	return r, nil
}

// reduceTall is reduce, in bands.
func reduceTall(ctx context.Context, m *Matrix, g goal) (reduction, error) {
	r, err := reduceBands(ctx, m.f, m.rows, m.cols, func(lo, hi int) *Matrix { return m.Slice(lo, hi, 0, m.cols) })
	if err != nil || !g.upwards {
		return r, err
	}
	basis := r.form
	if r.form = m; !g.inPlace {
		r.form = zeros(m.f, m.rows, m.cols)
	}
	clear(r.form.words[copy(r.form.words, basis.words):])
	return r, nil
}

// IndependentRows returns the rows of m that do not depend on those above them.
// If that is all of them, it returns m itself.
func IndependentRows(ctx context.Context, m *Matrix) (*Matrix, error) {
	var r reduction
	var err error
	if isTall(m.cols, m.rows) {
		r, err = reduceBands(ctx, m.f, m.cols, m.rows, func(lo, hi int) *Matrix { return m.Slice(0, m.rows, lo, hi).Transpose() })
	} else if err = checkRoom(m.f, m.cols, m.rows); err == nil {
		r, err = reduce(ctx, m.Transpose(), goal{inPlace: true}, nil)
	}
	if err != nil || len(r.pivots) == m.rows {
		return m, err
	}
	return m.PickRows(r.pivots), nil
}

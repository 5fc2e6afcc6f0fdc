package matrix

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// LU returns a permutation matrix p, a lower triangular l with 1s on its diagonal, and a u in row
// echelon form, with p·m = l·u. m may have any shape and rank. Each pivot is the first nonzero
// entry of its column, so p is the identity unless elimination needs a swap.
func LU(ctx context.Context, m *Matrix, rec *report.Recorder) (p, l, u *Matrix, err error) {
	f := m.f
	if l, err = New(f, m.rows, m.rows); err != nil {
		return nil, nil, nil, err
	}
	if u, err = m.checkedClone(); err != nil {
		return nil, nil, nil, err
	}
	rec.Heading("LU decomposition (rows and columns count from 0)")
	rec.Note("Eliminate downwards without scaling. The multiple of row $j$ taken from row $i$ is entry $(i, j)$ of $L$.")
	e := elimination{job: eliminationJob(ctx, m.rows, m.cols, false), rec: fitting(rec, m)}
	e.rec.Equation("{}", m)
	order := make([]int, m.rows)
	for i := range order {
		order[i] = i
	}
	for top, column := 0, 0; top < m.rows && column < m.cols; column++ {
		found := u.firstNonzeroRow(top, column)
		if found == m.rows {
			continue
		}
		steps := len(e.rec.Steps())
		if found != top {
			u.swapRows(found, top)
			l.swapRows(found, top)
			order[found], order[top] = order[top], order[found]
			e.rec.Equation("R_{} ↔ R_{}", top, found)
		}
		if err := e.storeMultipliers(l, u, top, column); err != nil {
			return nil, nil, nil, err
		}
		if top++; len(e.rec.Steps()) > steps {
			e.rec.Equation("{}", u.Clone())
		}
	}
	for i := range l.rows {
		l.Set(i, i, field.One())
	}
	if p, err = Permutation(f, order); err != nil {
		return nil, nil, nil, err
	}
	e.rec.Note("That is $U$. $P$ makes the same swaps, which also move the multiples in $L$, and $P·M = L·U$.")
	return p, l, u, ctx.Err()
}

// storeMultipliers clears u's column below the pivot, and keeps the multiples in column top of l.
func (e *elimination) storeMultipliers(l, u *Matrix, top, column int) error {
	f := u.f
	inverse := f.Inv(u.At(top, column))
	for i := top + 1; i < u.rows; i++ {
		if c := u.At(i, column); !c.IsZero() {
			c = f.Mul(c, inverse)
			l.Set(i, top, c)
			if err := e.subtractRow(u, i, c, top, column); err != nil {
				return err
			}
		}
	}
	return nil
}

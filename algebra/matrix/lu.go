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
	if l, err = New(m.f, m.rows, m.rows); err != nil {
		return nil, nil, nil, err
	}
	if u, err = m.checkedClone(); err != nil {
		return nil, nil, nil, err
	}
	rec.Heading("LU decomposition (rows and columns count from 0)")
	rec.Note("Eliminate downwards without scaling. The multiple of row $j$ taken from row $i$ is entry $(i, j)$ of $L$.")
	d := newDecomposition(ctx, l, u, fitting(rec, m))
	if d.rec != nil {
		d.rec.Equation("{}", m)
		err = d.byRows()
	} else {
		err = d.byHalves(0, m.cols)
	}
	if err != nil {
		return nil, nil, nil, err
	}
	for i := range l.rows {
		l.Set(i, i, field.One())
	}
	if p, err = Permutation(m.f, d.order); err != nil {
		return nil, nil, nil, err
	}
	d.rec.Note("That is $U$. $P$ makes the same swaps, which also move the multiples in $L$, and $P·M = L·U$.")
	return p, l, u, ctx.Err()
}

// decomposition is an LU decomposition in progress. The diagonal of l is still 0.
type decomposition struct {
	elimination
	l, u  *Matrix
	order []int
	rank  int // so far
}

func newDecomposition(ctx context.Context, l, u *Matrix, rec *report.Recorder) *decomposition {
	d := &decomposition{elimination: elimination{job: eliminationJob(ctx, u.rows, u.cols, false), rec: rec}, l: l, u: u, order: make([]int, u.rows)}
	for i := range d.order {
		d.order[i] = i
	}
	return d
}

// raise moves row found up to be that of the next pivot.
func (d *decomposition) raise(found int) {
	if top := d.rank; found != top {
		d.u.swapRows(found, top)
		d.l.swapRows(found, top)
		d.order[found], d.order[top] = d.order[top], d.order[found]
		d.rec.Equation("R_{} ↔ R_{}", top, found)
	}
}

// byRows is the textbook's method.
func (d *decomposition) byRows() error {
	f, u := d.u.f, d.u
	for column := 0; d.rank < u.rows && column < u.cols; column++ {
		top, found := d.rank, u.firstNonzeroRow(d.rank, column)
		if found == u.rows {
			continue
		}
		steps := len(d.rec.Steps())
		d.raise(found)
		inverse := f.Inv(u.At(top, column))
		for i := top + 1; i < u.rows; i++ {
			if c := f.Mul(u.At(i, column), inverse); !c.IsZero() {
				d.l.Set(i, top, c)
				u.Row(i).AddMulAt(column, f.Neg(c), u.Row(top), column, u.cols)
				if d.rec != nil {
					d.recordSubtraction(f, i, c, top)
				}
			}
		}
		if err := d.tick(float64(u.rows-top) * float64(u.cols-column)); err != nil {
			return err
		}
		if d.rank++; len(d.rec.Steps()) > steps {
			d.rec.Equation("{}", u.Clone())
		}
	}
	return nil
}

// byHalves does what byRows does to the columns from left to right, which are word boundaries.
// It repeats the row operations of the first half on the second by products.
func (d *decomposition) byHalves(left, right int) error {
	u, top := d.u, d.rank
	narrow := max(8, perWord(u.f))
	if top == u.rows {
		return nil
	}
	if right-left <= narrow {
		return d.byColumns(left, right)
	}
	middle := left + narrow*ceilDiv(right-left, 2*narrow)
	if err := d.byHalves(left, middle); err != nil {
		return err
	}
	rest := u.window(0, middle, u.rows, right-middle)
	if err := d.substitute(rest, top, d.rank); err != nil {
		return err
	}
	if err := d.subtractMultiples(rest, top, d.rank, u.rows); err != nil {
		return err
	}
	return d.byHalves(middle, right)
}

// substitute repeats on m the operations that pivot rows top to bottom-1 had on one another.
func (d *decomposition) substitute(m *Matrix, top, bottom int) error {
	if bottom-top <= textbookRows {
		for i := top; i < bottom; i++ {
			for k := top; k < i; k++ {
				m.Row(i).AddMul(m.f.Neg(d.l.At(i, k)), m.Row(k))
			}
		}
		return nil
	}
	middle := (top + bottom) / 2
	if err := d.substitute(m, top, middle); err != nil {
		return err
	}
	if err := d.subtractMultiples(m, top, middle, bottom); err != nil {
		return err
	}
	return d.substitute(m, middle, bottom)
}

// subtractMultiples takes the multiples of pivot rows top to middle-1 of m from its rows down to bottom-1.
func (d *decomposition) subtractMultiples(m *Matrix, top, middle, bottom int) error {
	weights := d.l.Slice(middle, bottom, top, middle)
	weights.negate()
	return m.band(middle, bottom).mulAdd(d.job, weights, m.band(top, middle))
}

// byColumns does what byRows does to a few columns. It works on their transpose, whose rows are long.
func (d *decomposition) byColumns(left, right int) error {
	f, top := d.u.f, d.rank
	panel := d.u.window(top, left, d.u.rows, right-left)
	columns := panel.Transpose()
	multiples := zeros(f, columns.rows, columns.cols)
	for c := 0; c < columns.rows && d.rank < d.u.rows; c++ {
		k, column := d.rank-top, columns.Row(c)
		if column.Last() < k {
			continue
		}
		found := k
		for column.At(found).IsZero() {
			found++
		}
		d.raise(top + found)
		columns.swapColumns(found, k)
		multiples.swapColumns(found, k)
		multiples.Row(k).AddMulAt(k+1, f.Inv(column.At(k)), column, k+1, columns.cols)
		for later := c; later < columns.rows; later++ {
			columns.Row(later).AddMulAt(k+1, f.Neg(columns.At(later, k)), multiples.Row(k), k+1, columns.cols)
		}
		d.rank++
		if err := d.tick(float64(columns.rows-c) * float64(columns.cols-k)); err != nil {
			return err
		}
	}
	columns.transposeTo(panel)
	lower := multiples.Transpose()
	for i := range lower.rows {
		d.l.Row(top+i).CopyAt(top, lower.Row(i), 0, d.rank-top)
	}
	return nil
}

func (m *Matrix) swapColumns(j, k int) {
	for i := 0; i < m.rows && j != k; i++ {
		row := m.Row(i)
		x, y := row.At(j), row.At(k)
		row.Set(j, y)
		row.Set(k, x)
	}
}

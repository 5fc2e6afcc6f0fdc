package matrix

import (
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bitmat"
)

// A small problem takes microseconds, so it goes straight to a kernel, without a job to poll or report.

// mulAddSmall adds a·b to m and returns true, if that is a small problem.
func (m *Matrix) mulAddSmall(a, b *Matrix) bool {
	const mostRowOperations, longestRow = 100, 32
	switch f, operations := m.f, float64(a.rows)*float64(a.cols); {
	case operations == 0 || m.cols == 0:
	case f.IsBinary() && m.stride <= 2 && operations <= 2*smallWork:
		for i, rows := 0, b.bits(); i < m.rows; i++ {
			rows.AddRows(m.words[i*m.stride:][:m.stride], a.words[i*a.stride:][:a.stride])
		}
	case isWordField(f) && isSmallProduct(m, a, 0):
		wordFieldOf(f).mulAddSmall(m, a, b)
	case !f.IsBinary() && f.Width() <= 16 && operations <= mostRowOperations && m.cols <= longestRow:
		for i := range m.rows {
			sum, weights := m.Row(i), a.Row(i)
			for k := range b.rows {
				sum.AddMulAt(0, weights.At(k), b.Row(k), 0, m.cols)
			}
		}
	default:
		return false
	}
	return true
}

// reduceSmall reduces m and returns true, if that is a small problem.
func (r *reduction) reduceSmall(m *Matrix, g goal) bool {
	const narrowRows = 128
	narrow := m.f.IsBinary() && m.stride <= 2 && m.rows <= narrowRows
	work := float64(m.rows) * float64(m.cols) * float64(min(m.rows, m.cols))
	if !narrow && !(m.hasShortWordRows() && work <= smallReduction(m.f)) {
		return false
	}
	if g.inPlace {
		r.form = m
	} else if g.upwards {
		r.form = m.Clone()
	}
	untold := func(float64) error { return nil }
	switch {
	case !narrow:
		var factor uint64
		r.pivots, factor = wordFieldOf(m.f).reduce(r.form, m, g.upwards)
		r.factor = field.Label(factor)
	case g.upwards:
		r.pivots, _ = bitmat.Reduce(r.form.bits(), untold)
	default:
		r.pivots, _ = bitmat.Pivots(m.bits(), untold)
	}
	return true
}

// smallReduction returns the most products in a small elimination over a prime field.
func smallReduction(f *field.Field) float64 {
	if f.Width() == 64 {
		return 8 * smallWork
	}
	return 32 * smallWork
}

// smallCharPoly is the longest side at which Berkowitz's method beats spinning words.
const smallCharPoly = 6

// berkowitz returns the coefficients of det(x·I - m). With a leading minor A, and beside it a row R,
// a column C and a corner d, the next is that of A times x - d - R·C/x - R·A·C/x² - ..., without negative powers.
func (m *Matrix) berkowitz() field.Vec {
	type elems = [smallCharPoly]field.Elem
	f, n := m.f, m.rows
	var rows [smallCharPoly]elems
	for i := range n {
		for j, row := 0, m.Row(i); j < n; j++ {
			rows[i][j] = row.At(j)
		}
	}
	dot := func(x, y []field.Elem) (sum field.Elem) {
		for i, c := range x {
			sum = f.Add(sum, f.Mul(c, y[i]))
		}
		return sum
	}
	var coeffs [smallCharPoly + 1]field.Elem // that of x^(k-i) is at n - i
	coeffs[n] = field.One()
	for k := range n {
		series, column := elems{rows[k][k]}, elems{}
		for i := range k {
			column[i] = rows[i][k]
		}
		for power := 1; power <= k; power++ {
			series[power] = dot(rows[k][:k], column[:])
			before := column
			for i := 0; i < k && power < k; i++ {
				column[i] = dot(rows[i][:k], before[:])
			}
		}
		for at := n - k - 1; at < n; at++ {
			coeffs[at] = f.Sub(coeffs[at], dot(coeffs[at+1:n+1], series[:]))
		}
	}
	return f.VecOf(coeffs[:n+1]...)
}

// tinySide is the longest side at which an expansion, which needs no inverses, beats the kernels of a prime field.
const tinySide = 4

// laplace returns the determinant of a tiny matrix. For each set of columns it finds the minor in as many of the first rows.
func (m *Matrix) laplace() field.Elem {
	f, minors := m.f, [1 << tinySide]field.Elem{field.One()}
	var entries [tinySide][tinySide]field.Elem
	for i := range m.rows {
		for j, row := 0, m.Row(i); j < m.cols; j++ {
			entries[i][j] = row.At(j)
		}
	}
	for columns := uint(1); columns < 1<<m.rows; columns++ {
		row := &entries[bits.OnesCount(columns)-1]
		var sum field.Elem
		for rest := columns; rest != 0; rest &= rest - 1 { // the last term is added, and the signs alternate
			j := bits.TrailingZeros(rest)
			sum = f.Sub(f.Mul(row[j], minors[columns&^(1<<j)]), sum)
		}
		minors[columns] = sum
	}
	return minors[1<<m.rows-1]
}

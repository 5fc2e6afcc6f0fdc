package matrix

import (
	"cmp"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// elimination row-reduces matrices in place.
type elimination struct {
	*job
	rec *report.Recorder
	// factor is the determinant of the matrix as given, divided by that of the
	// matrix as it is now, so long as the rows are independent.
	factor field.Elem
	terms  []any // what factor is the product of, kept only for a working
}

const (
	// textbookRows is how many rows are always best left to the textbook algorithm.
	textbookRows = 4
	// wholeVectors divides the bytes of a row that the shuffle kernel takes with no slow tail.
	wholeVectors = 64
)

// textbook is Gauss-Jordan elimination, or without upwards Gaussian elimination,
// with pivots from the first width columns. It returns their columns.
func (e *elimination) textbook(m *Matrix, width int, upwards bool) ([]int, error) {
	pivots := make([]int, 0, min(m.rows, width))
	for column := 0; column < width && len(pivots) < m.rows; column++ {
		top := len(pivots)
		found := m.firstNonzeroRow(top, column)
		if found == m.rows {
			if e.rec != nil {
				e.rec.Note("Column {} has no pivot: it is 0 from row {} down.", column, top)
			} else {
				column = m.band(top, m.rows).firstNonzeroColumn() - 1
			}
			continue
		}
		steps := len(e.rec.Steps())
		if e.rec != nil {
			e.rec.Note("Column {}: the pivot is {}, in row {}.", column, m.f.Value(m.At(found, column)), found)
		}
		e.raisePivot(m, found, top, column)
		if err := e.clearColumn(m, top, column, upwards); err != nil {
			return nil, err
		}
		if len(e.rec.Steps()) > steps+1 {
			e.rec.Equation("{}", m.Clone())
		}
		pivots = append(pivots, column)
	}
	return pivots, nil
}

// firstNonzeroRow looks down a column from row top. It returns the number of rows if all is 0.
func (m *Matrix) firstNonzeroRow(top, column int) int {
	for top < m.rows && m.At(top, column).IsZero() {
		top++
	}
	return top
}

// raisePivot moves row found to top, and scales it to have 1 in the column.
func (e *elimination) raisePivot(m *Matrix, found, top, column int) {
	f := m.f
	if found != top {
		m.swapRows(found, top)
		e.factor = f.Neg(e.factor)
		if e.rec != nil {
			e.rec.Equation("R_{} ↔ R_{}", top, found)
			e.terms = append(e.terms, report.Math("(-1)"))
		}
	}
	pivot := m.At(top, column)
	inverse := f.Inv(pivot)
	left := m.wordStart(column)
	m.window(top, left, 1, m.band(top, top+1).reach()-left).Row(0).Scale(inverse)
	e.factor = f.Mul(e.factor, pivot)
	if e.rec != nil {
		e.terms = append(e.terms, coefficient(f, pivot))
		if !pivot.IsOne() {
			e.rec.Equation("R_{} ← {}·R_{}", top, coefficient(f, inverse), top)
		}
	}
}

func (e *elimination) clearColumn(m *Matrix, top, column int, upwards bool) error {
	first, source := top, m.f.View(m.words[top*m.stride:], m.band(top, top+1).reach())
	if upwards {
		first = 0
	}
	work := source.Len() - column
	polled := work > pollSymbols(m.f)/m.rows
	for i := first; i < m.rows; i++ {
		row := m.f.View(m.words[i*m.stride:], m.cols)
		if c := row.At(column); i != top && !c.IsZero() {
			row.AddMulAt(column, m.f.Neg(c), source, column, source.Len())
			if e.rec != nil {
				e.recordSubtraction(m.f, i, c, top)
			}
			if polled && e.ctx.Err() != nil {
				break
			}
		}
	}
	return e.tick(float64(m.rows-first-1) * float64(work))
}

// fewRows reports whether the textbook's row operations on m cost less than setting up products.
func (e *elimination) fewRows(m *Matrix, upwards bool) bool {
	call, symbol, products := 40.0, 10.0, 10000.0 // in nanoseconds
	if m.hasShortWordRows() {
		call = 3 + 9*float64(m.f.Width()/64)
	}
	if e.workers == nil && e.total <= 16*smallWork { // the whole job could do without scratch space
		products *= 8
	}
	switch width := m.f.Width(); {
	case width == 8 || m.f.IsPrime() && width <= 32:
		symbol = float64(width) / 100
	case m.f.IsPrime() && width == 64 || m.f.CharTwo() && width <= 64:
		symbol = 1
	case m.f.IsPrime():
		symbol += float64(m.f.Words(1) * m.f.Words(1))
	}
	operations := float64(m.rows) * float64(min(m.rows, m.cols))
	if !upwards {
		operations /= 2
	}
	return m.rows <= textbookRows || operations*(call+symbol*float64(m.cols)) <= products
}

func (m *Matrix) hasShortWordRows() bool { return isWordField(m.f) && m.cols <= 256 }

// plain is textbook without a working.
func (e *elimination) plain(m *Matrix, upwards bool) ([]int, error) {
	if !m.hasShortWordRows() {
		return e.textbook(m, m.cols, upwards)
	}
	pivots, factor := wordFieldOf(m.f).reduce(m, m, upwards)
	e.factor = m.f.Mul(e.factor, field.Label(factor))
	return pivots, e.tick(float64(len(pivots) * m.rows * m.cols / 2))
}

// halving reduces each half of the rows and clears its pivot columns from the
// other half, so that nearly all the work is in large products. The nonzero
// rows end up first, in the order of their pivots, each of which is 1.
func (e *elimination) halving(m *Matrix, upwards bool) ([]int, error) {
	if m.IsZero() {
		return []int{}, nil
	}
	if e.fewRows(m, upwards) {
		return e.plain(m, upwards)
	}
	half := m.rows / 2
	upper, lower := m.band(0, half), m.band(half, m.rows)
	pivots, err := e.halving(upper, true)
	if err != nil {
		return nil, err
	}
	if err := e.clearColumns(lower, upper, pivots); err != nil {
		return nil, err
	}
	more, err := e.halving(lower, upwards)
	if err == nil && upwards {
		err = e.clearColumns(upper.band(0, len(pivots)), lower, more)
	}
	if err != nil {
		return nil, err
	}
	if len(pivots) < half {
		for i := range more {
			m.swapRows(len(pivots)+i, half+i)
		}
	}
	return e.sortRows(m, append(pivots, more...)), nil
}

// clearColumns subtracts from m the multiples of the reduced rows that make it
// zero in their pivot columns.
func (e *elimination) clearColumns(m, reduced *Matrix, pivots []int) error {
	if len(pivots) == 0 {
		return nil
	}
	weights := m.PickColumns(pivots)
	weights.negate()
	// Nothing changes left of the first pivot, and a run of pivot columns from
	// there becomes zero, so the product starts after it.
	first, run := pivots[0], 0
	for run < len(pivots) && pivots[run] == first+run {
		run++
	}
	reduced = reduced.band(0, len(pivots))
	left, right := m.wordStart(first+run), reduced.reach()
	if m.f.Width() == 8 && m.f.CharTwo() {
		left = max(0, left-(left-right)&(wholeVectors-8))
	}
	if size := m.f.Width() / 8; left > first {
		for i := range m.rows {
			clear(m.rowBytes(i)[first*size : left*size])
		}
	}
	return m.window(0, left, m.rows, right-left).mulAdd(e.job, weights, reduced.window(0, left, reduced.rows, right-left))
}

// sortRows orders the first rows, and their pivots, by pivot column.
func (e *elimination) sortRows(m *Matrix, pivots []int) []int {
	if slices.IsSorted(pivots) {
		return pivots
	}
	byColumn := make([]int, len(pivots))
	for i := range byColumn {
		byColumn[i] = i
	}
	slices.SortFunc(byColumn, func(i, j int) int { return cmp.Compare(pivots[i], pivots[j]) })
	place := inversePermutation(byColumn)
	for i := range place {
		for place[i] != i {
			j := place[i]
			m.swapRows(i, j)
			place[i], place[j] = place[j], place[i]
			e.factor = m.f.Neg(e.factor)
		}
	}
	slices.Sort(pivots)
	return pivots
}

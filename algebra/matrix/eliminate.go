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
	// textbookRows is the most rows that halving hands to the textbook algorithm.
	textbookRows = 4
	// wholeVectors divides the bytes of a row that the shuffle kernel takes with no slow tail.
	wholeVectors = 64
)

// textbook is Gauss-Jordan elimination, or without upwards Gaussian elimination,
// with pivots from the first width columns. It returns their columns.
func (e *elimination) textbook(m *Matrix, width int, upwards bool) ([]int, error) {
	pivots := []int{}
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
	first := top
	if upwards {
		first = 0
	}
	source := m.window(top, 0, 1, m.band(top, top+1).reach()).Row(0)
	for i := first; i < m.rows; i++ {
		c := m.At(i, column)
		if i == top || c.IsZero() {
			continue
		}
		if err := e.subtractRow(m, i, c, source, top, column); err != nil {
			return err
		}
	}
	return e.ctx.Err()
}

// subtractRow takes from row i c times source, which is the start of row top and is 0 left of the column.
func (e *elimination) subtractRow(m *Matrix, i int, c field.Elem, source field.Vec, top, column int) error {
	m.Row(i).AddMulAt(column, m.f.Neg(c), source, column, source.Len())
	if e.rec != nil {
		e.recordSubtraction(m.f, i, c, top)
	}
	return e.tick(float64(source.Len() - column))
}

// halving reduces each half of the rows and clears its pivot columns from the
// other half, so that nearly all the work is in large products. The nonzero
// rows end up first. Row i leads with a 1 in column pivots[i], which is not
// sorted.
func (e *elimination) halving(m *Matrix, upwards bool) ([]int, error) {
	if m.IsZero() {
		return []int{}, nil
	}
	if m.rows <= textbookRows {
		return e.textbook(m, m.cols, upwards)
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
	if len(pivots) < half {
		for i := range more {
			m.swapRows(len(pivots)+i, half+i)
		}
	}
	return append(pivots, more...), err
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
	sorted, run := slices.Clone(pivots), 0
	slices.Sort(sorted)
	for run < len(sorted) && sorted[run] == sorted[0]+run {
		run++
	}
	reduced = reduced.band(0, len(pivots))
	left, right := m.wordStart(sorted[0]+run), reduced.reach()
	if m.f.Width() == 8 && m.f.CharTwo() {
		left = max(0, left-(left-right)&(wholeVectors-8))
	}
	if left > sorted[0] {
		blank := m.f.NewVec(left - sorted[0])
		for i := range m.rows {
			m.Row(i).CopyAt(sorted[0], blank, 0, blank.Len())
		}
	}
	return m.window(0, left, m.rows, right-left).mulAdd(e.job, weights, reduced.window(0, left, reduced.rows, right-left))
}

// sortRows orders the rows that halving leaves, and their pivots, by pivot column.
func (e *elimination) sortRows(m *Matrix, pivots []int) {
	byColumn := make([]int, len(pivots))
	for i := range byColumn {
		byColumn[i] = i
	}
	slices.SortFunc(byColumn, func(i, j int) int { return cmp.Compare(pivots[i], pivots[j]) })
	place := make([]int, len(pivots))
	for to, from := range byColumn {
		place[from] = to
	}
	for i := range place {
		for place[i] != i {
			j := place[i]
			m.swapRows(i, j)
			place[i], place[j] = place[j], place[i]
			e.factor = m.f.Neg(e.factor)
		}
	}
	slices.Sort(pivots)
}

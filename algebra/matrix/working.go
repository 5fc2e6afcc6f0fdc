package matrix

import (
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// shownBits bounds the storage of the matrices in one working.
const shownBits = 1 << 24

// fitting returns rec if the working of m's reduction is of a size to be shown.
// Otherwise it says so there, and returns nil.
func fitting(rec *report.Recorder, m *Matrix) *report.Recorder {
	if rec == nil {
		return nil
	}
	rows, cols := float64(m.rows), float64(m.cols)
	pivots := min(rows, cols)
	if pivots*(rows+3)+cols > limit.Steps || pivots*rows*cols*float64(m.f.Width()) > shownBits {
		rec.Note("The row operations on a {} x {} matrix are too many to list.", m.rows, m.cols)
		return nil
	}
	return rec
}

// coefficient is c as a factor of a product: in parentheses if it is a sum.
func coefficient(f *field.Field, c field.Elem) report.Phrase {
	if strings.Contains(f.Value(c).String(), " ") {
		return report.Math("({})", f.Value(c))
	}
	return report.Math("{}", f.Value(c))
}

func (e *elimination) recordSubtraction(f *field.Field, row int, c field.Elem, source int) {
	template := "R_{} ← R_{} - "
	if f.CharTwo() {
		template = "R_{} ← R_{} + "
	}
	if c.IsOne() {
		e.rec.Equation(template+"R_{}", row, row, source)
	} else {
		e.rec.Equation(template+"{}·R_{}", row, row, coefficient(f, c), source)
	}
}

func (e *elimination) recordDeterminant(f *field.Field) {
	if len(e.terms) == 0 {
		return
	}
	e.rec.Note("The triangular matrix has determinant 1. Each swap changed the sign, and each scaling took out a pivot.")
	product := strings.TrimSuffix(strings.Repeat("{}·", len(e.terms)), "·")
	e.rec.Equation("det = {} = {}", report.Math(product, e.terms...), f.Value(e.factor))
}

// recordNullSpace shows the basis that reduced, with its free columns, gives.
func recordNullSpace(rec *report.Recorder, basis *Matrix, free []int) {
	if len(free) == 0 {
		rec.Note("Every column has a pivot, so only $v = 0$ has $M·v = 0$.")
		return
	}
	rec.Note("The free columns are {}. Set one free symbol to 1 and the others to 0; each row then fixes the symbol in its pivot column.", free)
	table := rec.Table("free column", "basis word")
	for i, column := range free {
		table.Row(column, basis.Row(i))
	}
}

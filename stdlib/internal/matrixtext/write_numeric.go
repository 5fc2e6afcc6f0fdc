package matrixtext

import (
	"slices"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// CSV, MATLAB and NumPy hold labels.

func errReserved(name string) error {
	return report.Errorf("the text needs the name %s for its field", name).Hint("choose another")
}

// csv has a comment only if the labels alone would not read back.
func (w *writer) csv() error {
	if w.isEmpty() {
		return w.errCannotHold()
	}
	m := w.Rows
	mayBeDigits := m.Cols() == 1 && m.At(0, 0).Cmp(field.Label(9)) > 0
	first := make([]string, min(m.Cols(), surelyNumbered))
	for j := range first {
		first[j] = label(m.At(0, j))
	}
	if mayBeDigits || len(first) == surelyNumbered && countsFromZero(first) || w.field.Host() != nil {
		w.printf("# %s\n", w.fieldComment())
	}
	w.entries("", ",", "\n", "", label)
	return nil
}

// labelBits returns the size of the largest label in the matrix.
func (w *writer) labelBits() (bits int) {
	if bits = w.field.Size().BitLen(); bits <= exactBits {
		return bits
	}
	var largest field.Elem
	for i := range w.Rows.Rows() {
		largest = slices.MaxFunc(append(w.Rows.Row(i).Elems(), largest), field.Elem.Cmp)
	}
	return largest.Big().BitLen()
}

// comments returns the lines that state the field, and what the rows are, to go inside the brackets.
func (w *writer) comments(sign string, hasField bool) string {
	var lines []string
	if hasField {
		lines = append(lines, w.fieldComment())
	}
	switch w.Kind {
	case Polynomial:
		lines = append(lines, "Coefficients, the constant first")
	case Code:
		lines = append(lines, "A generator matrix")
	}
	if lines == nil {
		return ""
	}
	return "  " + sign + " " + strings.Join(lines, "\n   "+sign+" ")
}

// matlab writes a gf array where MATLAB has one: over GF(2^m), up to m = 16, with a primitive modulus.
func (w *writer) matlab() error {
	if w.labelBits() > exactBits {
		return report.Errorf("MATLAB's numbers hold %d bits, and these labels have %d", exactBits, w.labelBits()).
			Hint(`expand(M) has the coordinates over the prime field, and "numpy" holds any label`)
	}
	f, isGalois := w.field, false
	if f.CharTwo() && !f.IsPrime() && f.Base().IsPrime() && f.Tables() != nil {
		var err error
		if isGalois, err = f.IsPrimitive(w.ctx, f.Gen(), nil); err != nil {
			return err
		}
	}
	switch w.assign("="); {
	case w.isEmpty():
		w.printf("zeros(%d, %d)", w.Rows.Rows(), w.Rows.Cols())
	case isGalois:
		w.printf("gf([%s\n", w.comments("%", false))
		w.entries("  ", " ", "\n", "", label)
		w.printf("], %d, %v)", f.Degree(), poly.New(f.Modulus()).Label())
	default:
		w.printf("[%s\n", w.comments("%", true))
		w.entries("  ", " ", "\n", "", label)
		w.printf("]")
	}
	if w.Name != "" {
		w.printf(";\n")
	}
	return nil
}

func (w *writer) numpy() error {
	const int64Bits = 63
	if w.Name != "" {
		w.printf("import numpy as np\n")
	}
	if w.assign("="); w.isEmpty() && !w.isRow() {
		w.printf("np.zeros((%d, %d), dtype=int)", w.Rows.Rows(), w.Rows.Cols())
	} else {
		w.printf("np.array(")
		if w.list(w.comments("#", true), label); w.labelBits() > int64Bits {
			w.printf(", dtype=object")
		}
		w.printf(")")
	}
	if w.Name != "" {
		w.printf("\n")
	}
	return nil
}

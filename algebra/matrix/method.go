package matrix

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/modmat"
)

// A method is a way to multiply.
type method int

const (
	byRows method = iota
	byDots
	byWords
	byBytes
	byBits
	byPlanes
)

// bestMethod chooses how to multiply over any field but GF(2). Its thresholds are where
// BenchmarkMethods finds two methods equally fast.
func (j *job) bestMethod(f *field.Field, rows, depth, cols int) method {
	width, work := f.Width(), max(j.total, float64(rows)*float64(depth)*float64(cols))
	switch {
	case planesPay(f, rows, depth, cols, work):
		return byPlanes
	case isWordField(f) && (width <= 16 && modmat.Vectorised() || !j.quiet && work <= smallWork):
		return byWords
	case f.IsPrime() && (width <= 32 || width == 64 && modmat.Vectorised()) && rows >= 3 && cols >= 6:
		return byWords
	case f.CharTwo() && width == 8 && (j.shuffles != nil || work >= smallWork/4):
		return byBytes
	case f.CharTwo() && width == 16 && rows >= 8 && cols >= 8, f.CharTwo() && width == 32 && rows >= 128 && cols >= 16:
		return byBits
	}
	return plainMethod(f, depth, cols)
}

// plainMethod chooses between the field's own kernels. Long calls are best, but a dot product of
// wide symbols also saves all its reductions but one.
func plainMethod(f *field.Field, depth, cols int) method {
	if cols < min(depth, 16) || f.Width() >= 32 && (f.IsPrime() || f.CharTwo()) && depth >= min(16, max(4, 32/f.Words(1))) {
		return byDots
	}
	return byRows
}

// mostFormsBytes bounds the system that newByForms solves.
const mostFormsBytes = 16 << 20

// planesPay reports whether a product repays its conversion to planes, and all the work their preparation.
func planesPay(f *field.Field, rows, depth, cols int, work float64) bool {
	// The harmonic mean of the sides is three times the products for each symbol that is converted.
	side := 3 / (1/float64(rows) + 1/float64(depth) + 1/float64(cols))
	width, degree := f.Width(), float64(f.Degree()/f.Base().Degree())
	switch {
	case f.IsPrime() && (!modmat.Vectorised() || width < 64 || width > modmat.WidestResidues):
		return false
	case f.IsPrime() && width == 64:
		return side >= 170
	case f.IsPrime():
		return side >= 18
	case 3*degree*degree*degree*float64(f.Base().Width())/8 > mostFormsBytes: // up to 6m forms in m^2/2 equations
		return false
	case f.Base().IsBinary():
		// Planes of bits are long strips, so they need long sides.
		least := 400.0
		if width == 8 && degree > 2 || width == 16 {
			least = 200 * min(degree, 8)
		}
		return side >= least && float64(cols) >= 0.75*least
	case width <= 16 && !f.Base().IsPrime(): // it has tables, and its coordinates come slowly
		return !f.CharTwo() && side >= 2048/float64(width)
	case width == 8:
		return side >= 20+6*degree
	}
	return side >= max(4, 128/float64(width)) && work >= 1500+15*degree*degree
}

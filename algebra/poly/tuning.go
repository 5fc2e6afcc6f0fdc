package poly

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/gf2x"
	"gfrepl/algebra/internal/modp"
)

const (
	// newtonFactor is how much longer than tuning.division a quotient must be
	// to repay finding a reciprocal for one division.
	newtonFactor = 4
	// longestBinaryQuotient is the most bits of quotient in one call of a kernel,
	// which cannot be interrupted.
	longestBinaryQuotient = 1 << 20
	// euclidRecurrenceFrom is the length of sequence from which a recurrence is
	// found by Euclid's algorithm.
	euclidRecurrenceFrom = 128
	// tableBytes bounds each table of residues kept while factoring.
	tableBytes = 1 << 26
)

// tuning holds the sizes at which the fast algorithms overtake the row kernels
// of a kind of field.
type tuning struct {
	product  int // coefficients in the shorter factor
	division int // degree of a modulus that is used many times
	euclid   int // degrees that Euclid's algorithm has to descend
	rows     int // row operations that cost as much as one product modulo a polynomial
}

func tuningOf(f *field.Field) tuning {
	const vectorPrimeBits = 31
	width := f.Width()
	switch {
	case f.IsBinary():
		return tuning{product: 64 * gf2x.TransformFrom() / 2, division: 64 * gf2x.TransformFrom(), euclid: 1 << 15, rows: 1500}
	case f.IsPrime() && f.Char().BitLen() <= vectorPrimeBits && modp.Vectorised():
		return tuning{product: 32, division: 64, euclid: 1024, rows: 300}
	case f.IsPrime() && width <= 64:
		return tuning{product: 48, division: 128, euclid: 256, rows: 60}
	case f.IsPrime():
		return tuning{product: 12, division: 16, euclid: 64, rows: 30}
	case f.Base().IsBinary() && width == 8:
		return tuning{product: 16, division: 48, euclid: 2048, rows: 300}
	case f.Base().IsBinary() && width == 16:
		return tuning{product: 12, division: 32, euclid: 256, rows: 40}
	case width <= 16:
		return tuning{product: 40, division: 96, euclid: 512, rows: 100}
	}
	return tuning{product: 4, division: 8, euclid: 32, rows: 10}
}

// transformFrom returns the coefficients in the shorter factor from which a product is transformed.
func (j *job) transformFrom(f *field.Field) int { return tuningOf(f).product }

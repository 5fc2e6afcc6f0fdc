package poly

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/gf2x"
	"gfrepl/algebra/internal/modp"
)

const (
	// longestBinaryQuotient is the most bits of quotient in one call of a kernel,
	// which cannot be interrupted.
	longestBinaryQuotient = 1 << 20
	// euclidRecurrenceFrom is the length of sequence from which a recurrence is
	// found by Euclid's algorithm.
	euclidRecurrenceFrom = 128
	// vectorProducts is the length up to which vectors of sums beat a transform.
	vectorProducts = 128
	// untabledProducts is the same if the transform has no tables yet.
	untabledProducts = 224
	// tableBytes bounds each table of residues kept while factoring.
	tableBytes = 1 << 26
)

// tuning holds the sizes at which the fast algorithms overtake the row kernels
// of a kind of field.
type tuning struct {
	product  int // coefficients in the shorter factor, once the transform has its tables
	division int // degree of a modulus that is used many times
	newton   int // degree of one quotient
	euclid   int // degrees that Euclid's algorithm has to descend
	rows     int // row operations that cost as much as one product modulo a polynomial
}

func tuningOf(f *field.Field) tuning {
	switch width := f.Width(); {
	case f.IsBinary():
		return tuning{product: 40 * gf2x.TransformFrom(), division: 64 * gf2x.TransformFrom(), euclid: 1 << 15, rows: 1500}
	case f.IsPrime() && width <= 32 && modp.Vectorised():
		return tuning{product: 24, division: 12, newton: 1 << 14 / width, euclid: 1 << 15 / width, rows: 800}
	case f.IsPrime() && width <= 64:
		return tuning{product: 32, division: 24, newton: 256, euclid: 256, rows: 160}
	case f.IsPrime():
		return tuning{product: 12, division: 12, newton: 80, euclid: 96, rows: 50}
	case f.CharTwo() && width == 8:
		return tuning{product: 32, division: 48, newton: 400, euclid: 4096, rows: 300}
	case f.CharTwo() && width == 16:
		return tuning{product: 20, division: 32, newton: 150, euclid: 1024, rows: 80}
	case f.CharTwo() && width <= 64:
		return tuning{product: 20, division: 32, newton: 100, euclid: 256, rows: 80}
	case f.CharTwo():
		return tuning{product: 20, division: 64, newton: 200, euclid: 160, rows: 120}
	case width == 8:
		return tuning{product: 160, division: 128, newton: 1000, euclid: 4096, rows: 500}
	case width == 16:
		return tuning{product: 16, division: 16, newton: 64, euclid: 256, rows: 60}
	case f.Degree() == 2 && width <= 64:
		return tuning{product: 14, division: 20, newton: 64, euclid: 256, rows: 150}
	case f.Degree() == 2 && width == 128:
		return tuning{product: 24, division: 32, newton: 100, euclid: 256, rows: 150}
	}
	return tuning{product: 4, division: 4, newton: 12, euclid: 128, rows: 150}
}

// transformFrom returns the coefficients in the shorter factor from which a product of this length is transformed.
func (j *job) transformFrom(f *field.Field, length int) int {
	least := tuningOf(f).product
	if !f.IsPrime() || f.IsBinary() || j != nil && j.space != nil {
		return least
	}
	if j != nil && length >= 2*vectorProducts {
		const patience = 3 // after so many, more are likely
		if j.untabled++; j.untabled > patience {
			return least
		}
	}
	// The tables cost as much as a product of two factors this long.
	even := 3 * least
	if f.Width() <= 32 && modp.Vectorised() {
		even = 110
		if modp.FitsVectors(f.Char().Uint64(), untabledProducts) {
			even = untabledProducts
		}
	}
	return max(least, 2*even*even/max(length, 2*even))
}

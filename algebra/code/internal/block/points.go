package block

import (
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// Points is the structure of a code whose words are the values of functions: a word for
// each coordinate of the points.
type Points []field.Vec

// SquareRootOfSize returns q for GF(q^2), where x^q is the conjugate of x.
func SquareRootOfSize(f *field.Field) (*big.Int, error) {
	if f.Degree()%2 != 0 {
		return nil, report.Errorf("the Hermitian conjugate x^q needs a field of q^2 elements, and %s is not one", f.Short()).
			Hint("work over a field such as GF(4), GF(9) or GF(16)")
	}
	return new(big.Int).Sqrt(f.Size()), nil
}

package reals

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestArithmeticWithAFractionRoundsOnce(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	operations := []struct {
		real  func(context.Context, *Real, *Real) (*Real, error)
		exact func(z, a, b *big.Rat) *big.Rat
	}{{combining(Sum), (*big.Rat).Add}, {combining(Difference), (*big.Rat).Sub}, {combining(Product), (*big.Rat).Mul}, {combining(Quotient), (*big.Rat).Quo}}
	for range 3000 {
		fraction := big.NewRat(1+r.Int64N(1<<r.IntN(56)), 1+r.Int64N(1<<r.IntN(56)))
		x := Exact(fraction)
		if want, _ := fraction.Float64(); x.Float() != want {
			t.Fatalf("%v is %v, not %v", fraction, x.Float(), want)
		}
		y := lasting.Measured([...]float64{r.NormFloat64(), float64(1 + r.IntN(99)), x.Float()}[r.IntN(3)])
		if r.IntN(2) == 0 {
			x, y = y, x
		}
		for i, op := range operations {
			want, _ := op.exact(new(big.Rat), x.asRational(), y.asRational()).Float64()
			if z, err := op.real(t.Context(), x, y); err != nil || z.Float() != want {
				t.Fatalf("operation %d on %v and %v is not %v: %v", i, x.asRational(), y.asRational(), want, err)
			}
		}
	}
}

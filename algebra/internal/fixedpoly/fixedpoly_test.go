package fixedpoly

import (
	"math/big"
	"testing"

	"gfrepl/algebra/galois"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

func TestTablesAgreeWithPolynomialArithmetic(t *testing.T) {
	src := random.Seeded(1)
	for _, m := range []uint{1, 3, 8, 10, 16, 20, 64} {
		f, err := galois.New(t.Context(), new(big.Int).Lsh(big.NewInt(1), m))
		if err != nil {
			t.Fatal(err)
		}
		for _, degree := range []int{1, 7, 8, 64} {
			g := poly.Random(f, degree, src)
			multiplier, divider := NewMultiplier(g), NewDivider(g)
			for _, length := range []int{degree, degree + 1, degree + 64, 203} {
				v, raise := f.RandomVec(length, src), src.IntN(2)*degree
				p := poly.New(v.Clone())
				if got := multiplier.Times(v); !got.Equal(p.Mul(g).Word(length + degree)) {
					t.Errorf("%v: the product at degrees %d and %d is wrong", f, length-1, degree)
				}
				wantQuotient, wantRest := p.Shift(raise).DivMod(g)
				if quotient, rest := divider.Divide(v, raise); !quotient.Equal(wantQuotient.Word(length+raise-degree)) || !rest.Equal(wantRest.Word(degree)) {
					t.Errorf("%v: the division of %d coefficients by degree %d is wrong", f, length+raise, degree)
				}
			}
		}
	}
}

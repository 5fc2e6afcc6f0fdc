package poly_test

import (
	"math/big"
	"reflect"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

// Go programs compare results with reflect.DeepEqual, which must not see the storage around them.
func TestEqualResultsAreDeeplyEqual(t *testing.T) {
	src := random.Seeded(1)
	for _, p := range []int64{2, 7, 65521, 1<<61 - 1} {
		f, err := field.Prime(t.Context(), big.NewInt(p))
		if err != nil {
			t.Fatal(err)
		}
		for _, n := range []int{3, 40, 700} {
			m, err := matrix.Random(t.Context(), f, 2, n, src)
			if err != nil {
				t.Fatal(err)
			}
			u, v := poly.New(m.Row(0).Clone()), poly.New(m.Row(1).Clone()).Add(poly.Monomial(f, field.One(), n))
			quotient, rest := u.Mul(u).Mul(u).DivMod(v)
			for i, w := range []field.Vec{m.Row(0), m.Row(0).Slice(0, 2), u.Mul(v).Coeffs(), quotient.Coeffs(), rest.Coeffs(), v.Add(u).Sub(v).Coeffs()} {
				if !reflect.DeepEqual(w, f.VecOf(w.Elems()...)) {
					t.Errorf("GF(%d), length %d: result %d differs from its copy", p, n, i)
				}
			}
		}
	}
}

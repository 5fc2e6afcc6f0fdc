package ring_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/algebra/ring"
)

func ExampleIntegers() {
	ctx := context.Background()
	z, _ := ring.NewIntegers(big.NewInt(9))
	half, _ := z.Inv(ctx, big.NewInt(2), nil)
	fmt.Println(half)
	_, err := ring.Div(ctx, z, big.NewInt(6), big.NewInt(3), nil)
	fmt.Println(err)
	// Output:
	// 5
	// 3 is not a unit of Z(9), so it has no inverse: gcd(3, 9) = 3
}

// checkRing compares inverses with a search, and powers with repeated products. It returns the number of units.
func checkRing[E fmt.Stringer](t *testing.T, r ring.Ring[E]) (units int) {
	ctx := t.Context()
	all := make([]E, r.Size().Int64())
	for i := range all {
		all[i] = r.Element(big.NewInt(int64(i)))
	}
	mul := func(a, b E) E {
		product, err := r.Mul(ctx, a, b, nil)
		if err != nil {
			t.Fatal(err)
		}
		return product
	}
	for _, a := range all {
		want := "none"
		for _, b := range all {
			if mul(a, b).String() == "1" {
				want = b.String()
				units++
			}
			if back := r.Sub(r.Add(a, b), b); back.String() != a.String() {
				t.Errorf("%v + %v - %[2]v = %v", a, b, back)
			}
		}
		if got, err := r.Pow(ctx, a, big.NewInt(-1), nil); (err != nil) != (want == "none") || err == nil && got.String() != want {
			t.Errorf("1/%v = %v, %v; want %s", a, got, err, want)
		}
		power := all[1]
		for n := range int64(12) {
			for _, rec := range []*report.Recorder{nil, {}} {
				if got, err := r.Pow(ctx, a, big.NewInt(n), rec); err != nil || got.String() != power.String() {
					t.Errorf("%v^%d = %v, %v; want %v", a, n, got, err, power)
				}
			}
			power = mul(power, a)
		}
	}
	return units
}

func TestIntegers(t *testing.T) {
	for n, phi := range map[int64]int{2: 1, 9: 6, 12: 4, 13: 12} {
		z, err := ring.NewIntegers(big.NewInt(n))
		if err != nil {
			t.Fatal(err)
		}
		if units := checkRing(t, z); units != phi {
			t.Errorf("Z(%d) has %d units, want %d", n, units, phi)
		}
	}
	if _, err := ring.NewIntegers(big.NewInt(1)); err == nil {
		t.Error("Z(1) was accepted")
	}
}

// The unit counts follow from the factors: x^3 - 1 is (x + 1)(x^2 + x + 1) over GF(2), and (x - 1)^3 over GF(3).
func TestQuotient(t *testing.T) {
	for p, want := range map[int64]int{2: 1 * 3, 3: 2 * 9} {
		f, err := field.Prime(context.Background(), big.NewInt(p))
		if err != nil {
			t.Fatal(err)
		}
		r, err := ring.NewQuotient(poly.Monomial(f, field.One(), 3).Sub(poly.One(f)))
		if err != nil {
			t.Fatal(err)
		}
		if units := checkRing(t, r); units != want {
			t.Errorf("GF(%d)[x]/(x^3 - 1) has %d units, want %d", p, units, want)
		}
		if _, err := ring.NewQuotient(poly.One(f)); err == nil {
			t.Error("a constant modulus was accepted")
		}
	}
}

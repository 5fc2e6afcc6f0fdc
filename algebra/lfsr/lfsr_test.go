package lfsr_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/lfsr"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func word(f *field.Field, labels ...uint64) field.Vec {
	w := f.NewVec(len(labels))
	for i, label := range labels {
		w.Set(i, field.Label(label))
	}
	return w
}

func TestEachFormObeysItsDefinition(t *testing.T) {
	const n = 200
	src := random.Seeded(1)
	for _, f := range []*field.Field{field.Binary(), must(field.Prime(context.Background(), big.NewInt(7))), field.Extend(field.Binary(), word(field.Binary(), 1, 1, 0, 1))} {
		for degree := 1; degree < 80; degree += 7 {
			coeffs := f.RandomVec(degree+1, src)
			for coeffs.At(0).IsZero() || coeffs.At(degree).IsZero() {
				coeffs = f.RandomVec(degree+1, src)
			}
			p, state := poly.New(coeffs), f.RandomVec(degree, src)
			run := func(form lfsr.Form) field.Vec { return must(must(lfsr.New(p, state, form)).Run(t.Context(), n, nil)) }
			connection, characteristic, galois := run(lfsr.Connection), run(lfsr.Characteristic), run(lfsr.Galois)
			if poly.New(connection.Clone()).Mul(p).Truncate(n).Degree() >= degree || !connection.Slice(0, degree).Equal(state) {
				t.Errorf("connection form of %v gives %v", p, connection)
			}
			for j := range n - degree {
				if !characteristic.Slice(j, j+degree+1).Dot(coeffs).IsZero() || !characteristic.Slice(0, degree).Equal(state) {
					t.Fatalf("characteristic form of %v fails at %d", p, j)
				}
				if galois.At(j) != poly.New(state.Clone()).Shift(j).Mod(p).Coeff(degree-1) {
					t.Fatalf("Galois form of %v fails at %d", p, j)
				}
			}
		}
	}
}

func TestPeriodIsTheOrder(t *testing.T) {
	binary, ternary := field.Binary(), must(field.Prime(context.Background(), big.NewInt(3)))
	for want, coeffs := range map[int]field.Vec{15: word(binary, 1, 1, 0, 0, 1), 5: word(binary, 1, 1, 1, 1, 1), 80: word(ternary, 2, 1, 0, 0, 1)} {
		for _, form := range []lfsr.Form{lfsr.Connection, lfsr.Characteristic, lfsr.Galois} {
			r := must(lfsr.New(poly.New(coeffs), word(coeffs.Field(), 0, 0, 0, 1), form))
			if got := must(r.Period(t.Context())); got.Int64() != int64(want) {
				t.Errorf("%v in form %d: period %d, want %d", coeffs, form, got, want)
			}
		}
	}
}

func Example() {
	f := field.Binary()
	one, zero := field.One(), field.Elem{}
	register, _ := lfsr.New(poly.New(f.VecOf(one, one, zero, one)), f.VecOf(one, zero, zero), lfsr.Connection)
	output, _ := register.Run(context.Background(), 7, nil)
	fmt.Println(output.Support())
	// Output: [0 3 4 5]
}

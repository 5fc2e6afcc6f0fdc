package lfsr

import (
	"math/big"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func TestDivisionAgreesWithStepping(t *testing.T) {
	src := random.Seeded(1)
	for _, p := range []int64{2, 5, 1<<61 - 1} {
		f, err := field.Prime(t.Context(), big.NewInt(p))
		if err != nil {
			t.Fatal(err)
		}
		for _, form := range []Form{Connection, Characteristic, Galois} {
			for _, length := range []int{0, 1, 7, 70} {
				taps := poly.Random(f, length, src)
				if form == Connection {
					taps = taps.Reciprocal() // its degree may be less than the length
				}
				r, err := New(taps, f.RandomVec(length, src), form)
				if err != nil {
					t.Fatal(err)
				}
				for _, n := range []int{0, 3, 300} {
					want, _ := r.Run(t.Context(), n, new(report.Recorder))
					if got, err := r.Run(t.Context(), n, nil); err != nil || !got.Equal(want) {
						t.Errorf("GF(%d), form %d, %d cells: got %v, want %v", p, form, length, got, want)
					}
				}
			}
		}
	}
}

package bounds

import (
	"math/big"
	"testing"
)

func TestRoundedBasisGivesTheExactOptimum(t *testing.T) {
	for _, c := range []struct{ q, n, d int }{{2, 48, 12}, {2, 64, 4}, {2, 64, 32}, {2, 60, 2}, {2, 50, 50}, {3, 24, 9}, {3, 21, 1}, {4, 21, 3}, {256, 22, 9}} {
		rows, _, err := programme(t.Context(), whole(c.q), c.n, c.d)
		if err != nil {
			t.Fatal(err)
		}
		rounded := newRoundedTableau(rows, uint(2*(c.n*whole(c.q-1).BitLen()+64)))
		if err := rounded.maximise(t.Context()); err != nil {
			t.Fatal(c, err)
		}
		got, proved := proveBasis(t.Context(), rows, rounded)
		if _, wrong := proveBasis(t.Context(), rows, newRoundedTableau(rows, 64)); wrong {
			t.Errorf("%v: the origin is taken for the optimum", c)
		}
		exact := newTableau(rows)
		if err := exact.maximise(t.Context()); err != nil {
			t.Fatal(c, err)
		}
		if want := exact.optimum().value; !proved || got.value.Cmp(want) != 0 {
			t.Errorf("%v: got %v, want %v", c, got.value, want)
		}
	}
}

func TestLongHammingCodeMeetsDelsartesBound(t *testing.T) {
	got, err := Delsarte(t.Context(), whole(2), 63, 3, nil)
	if err != nil || got.Cmp(big.NewRat(1<<57, 1)) != 0 {
		t.Errorf("got %v, %v", got, err)
	}
}

package fixedmat

import (
	"math/big"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
)

func TestProductsAreSumsOfProducts(t *testing.T) {
	src := random.Seeded(1)
	for _, q := range []int64{2, 3, 4, 11, 27, 243, 251, 256, 257, 1024} {
		f, err := galois.New(t.Context(), big.NewInt(q))
		if err != nil {
			t.Fatal(err)
		}
		top := field.Label(uint64(q - 1))
		for _, size := range [][2]int{{0, 3}, {3, 0}, {1, 1}, {7, 4}, {11, 15}, {64, 8}, {65, 129}, {261, 2}, {520, 300}} {
			rows, cols := size[0], size[1]
			m, _ := matrix.New(f, rows, cols)
			for i := rows / 3; i < rows; i++ { // the zero rows are trimmed
				m.Row(i).Add(f.RandomVec(cols, src))
				if cols > 0 {
					m.Set(i, 0, field.One()) // with the highest labels, this fills a lane
				}
			}
			highest := f.NewVec(rows)
			for i := range rows {
				highest.Set(i, top)
			}
			prepared := New(m)
			for _, w := range []field.Vec{f.RandomVec(rows, src), highest, f.NewVec(rows)} {
				want := f.NewVec(cols)
				for i := range rows {
					for j := range cols {
						want.Set(j, f.Add(want.At(j), f.Mul(w.At(i), m.At(i, j))))
					}
				}
				got := f.RandomVec(cols, src)
				if prepared.Apply(got.Words(), w.Words()); !got.Equal(want) {
					t.Errorf("GF(%d), %d by %d: got %v, want %v", q, rows, cols, got, want)
				}
			}
		}
	}
}

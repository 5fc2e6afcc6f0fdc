package stripes

import (
	"math/big"
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
)

func randomMatrix(f *field.Field, rows, cols int, src *random.Source) *matrix.Matrix {
	m, _ := matrix.New(f, rows, cols)
	for i := range rows {
		m.Row(i).Add(f.RandomVec(cols, src))
	}
	return m
}

func TestEncodeIsAProduct(t *testing.T) {
	src := random.Seeded(1)
	for _, q := range []int64{4, 32, 256} {
		f, _ := galois.New(t.Context(), big.NewInt(q))
		for _, size := range [][2]int{{1, 1}, {3, 7}, {8, 9}, {4, 6}, {8, 8}, {5, 40}, {9, 12}, {10, 14}, {16, 16}, {17, 24}, {40, 53}} {
			k, n := size[0], size[1]
			g := randomMatrix(f, k, n, src)
			for i := range k { // some columns are 0, and some copy a symbol
				for j := 1; j < n; j += 3 {
					g.Set(i, j, field.Elem{})
					if i == j {
						g.Set(i, j, field.One())
					}
				}
			}
			for _, rows := range []int{0, 1, Words, Words + 1, 2*Words + 1, 3*Words - 1, 5 * Words} {
				messages := randomMatrix(f, rows, k, src)
				got, err := New(g).Encode(t.Context(), messages)
				if want, _ := matrix.Mul(t.Context(), messages, g); err != nil || !got.Equal(want) {
					t.Errorf("GF(%d): %d messages of a [%d, %d] code are wrong: %v", q, rows, n, k, err)
				}
			}
		}
	}
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	src := random.Seeded(2)
	f, _ := galois.New(t.Context(), big.NewInt(256))
	e := New(randomMatrix(f, blockColumns, groupColumns, src))
	for _, stride := range []int{8, 16, 24} {
		rows := field.Symbols[uint8](f.RandomVec((Words+1)*stride, src))
		var got, want [blockColumns]column
		gather(&got, rows, stride)
		gatherPortable(&want, rows, stride)
		var gotSums, wantSums [groupColumns]column
		combine(&gotSums, got[:], &e.groups[0], e.times, rows, rows)
		combinePortable(wantSums[:], got[:], e.groups[0].weights, e.times)
		var offsets [blockColumns]uint32
		for j := range offsets {
			offsets[j] = uint32(Words * src.IntN(blockColumns))
		}
		gotRows, wantRows := slices.Clone(rows), slices.Clone(rows)
		scatter(gotRows, stride, got[:], &offsets)
		scatterPortable(wantRows, stride, got[:], &offsets)
		if got != want || gotSums != wantSums || !slices.Equal(gotRows, wantRows) {
			t.Errorf("the kernels differ at stride %d", stride)
		}
	}
}

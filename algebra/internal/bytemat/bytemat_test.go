package bytemat

import (
	"bytes"
	"context"
	"math/big"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
)

func gf(t testing.TB, q int64) *field.Field {
	f, err := galois.New(t.Context(), big.NewInt(q))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestApplyIsTheSumOfProducts(t *testing.T) {
	src := random.Seeded(1)
	for _, q := range []int64{4, 16, 32, 256} {
		f := gf(t, q)
		for _, size := range [][2]int{{1, 1}, {3, 31}, {4, 32}, {37, 33}, {70, 100}} {
			m, _ := matrix.Random(context.Background(), f, size[0], size[1], src)
			for i := range m.Rows() / 2 {
				m.Row(i).CopyAt(0, f.NewVec(m.Cols()), 0, min(m.Cols(), lanes)) // zero rows to trim
			}
			prepared := New(m)
			for _, length := range []int{0, m.Rows() / 3, m.Rows()} {
				w, got := f.RandomVec(length, src), bytes.Repeat([]byte{0xff}, m.Cols())
				prepared.Apply(got, field.Symbols[uint8](w))
				for j := range m.Cols() {
					if want := m.Column(j).Resize(length).Dot(w); uint64(got[j]) != want.Uint64() {
						t.Fatalf("GF(%d), %v, %d symbols: column %d is %d, want %d", q, size, length, j, got[j], want.Uint64())
					}
				}
			}
		}
	}
}

func TestTwinsAgree(t *testing.T) {
	src, f := random.Seeded(2), gf(t, 256)
	m, _ := matrix.Random(context.Background(), f, 41, lanes, src)
	prepared := New(m)
	rows := prepared.bands[0].rows
	for length := range len(rows) - 3 {
		weights := field.Symbols[uint8](f.RandomVec(length+3, src))[length%4:][:length]
		var got, want [lanes]byte
		combine(&got, weights, rows[length%3:], prepared.times)
		combinePortable(&want, weights, rows[length%3:], prepared.times)
		if got != want {
			t.Fatalf("%d rows: got %x, want %x", length, got, want)
		}
	}
}

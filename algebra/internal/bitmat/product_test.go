package bitmat

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomBlock(rng *rand.Rand, rows, cols int) Block {
	b := newBlock(rows, ceilDiv(cols, 64))
	for i := range rows {
		for w := range b.Width {
			b.row(i)[w] = rng.Uint64() >> max(0, 64*(w+1)-cols)
		}
	}
	return b
}

// Package matrix tests the rest, at sizes too small to reach Strassen's product.
func TestStrassenWithFringes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, shape := range [][3]int{{128, 128, 128}, {512, 512, 512}, {129, 191, 130}, {531, 777, 705}, {300, 1025, 257}} {
		a, b := randomBlock(rng, shape[0], shape[1]), randomBlock(rng, shape[1], shape[2])
		got := randomBlock(rng, shape[0], shape[2])
		want := Block{slices.Clone(got.Words), got.Rows, got.Width, got.Stride}
		for i := range want.Rows {
			b.AddRows(want.row(i), a.row(i))
		}
		if err := mulAdd(got, a, b, 128, func(float64) error { return nil }); err != nil || !slices.Equal(got.Words, want.Words) {
			t.Errorf("wrong product of shape %v (%v)", shape, err)
		}
	}
}

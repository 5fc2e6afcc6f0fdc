package matrix

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/pages"
	"gfrepl/algebra/internal/simd"
)

// byteRows by byteDepth is the tile of the left factor. The panel of the right
// factor that goes with it stays in the level 1 cache.
const (
	byteRows  = 256
	byteDepth = 32
)

// mulAddBytes multiplies by byte shuffles, over GF(4) to GF(256).
func (m *Matrix) mulAddBytes(j *job, a, b *Matrix) error {
	if j.shuffles == nil {
		j.shuffles = shuffleTables(m.f)
	}
	weights := entries[uint8](a)
	return j.eachTile(m, b.rows, byteRows, 8*simd.NibbleWords, func(w *worker, sum *Matrix, top, left int) error {
		panel, width := pages.Grown(&w.nibbles, min(byteDepth, b.rows)), m.f.Words(sum.cols)
		for from := 0; from < b.rows; from += byteDepth {
			to := min(from+byteDepth, b.rows)
			for k := from; k < to; k++ {
				panel[k-from].Cut(b.words[k*b.stride+left/8:][:width])
			}
			for i := range sum.rows {
				simd.MulAddRows(sum.words[i*sum.stride:][:width], weights.Row(top + i)[from:to], panel, j.shuffles)
			}
			if err := j.tick(float64(sum.rows * (to - from) * sum.cols)); err != nil {
				return err
			}
		}
		return nil
	})
}

func shuffleTables(f *field.Field) *simd.Shuffles {
	q, _ := f.SmallSize()
	return simd.NewShuffles(q, func(a, b byte) byte { return byte(f.Mul(field.Label(uint64(a)), field.Label(uint64(b))).Uint64()) })
}

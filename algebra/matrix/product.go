package matrix

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bitmat"
	"gfrepl/algebra/internal/simd"
	"gfrepl/algebra/parallel"
)

const (
	// parallelWork is the fewest products of entries worth sharing among cores.
	parallelWork = 1 << 18
	// plainRows is how many rows of the sum take each source row while it is in the cache.
	plainRows = 16
	// byteWork is the smallest job that repays its own byte-shuffle tables.
	byteWork = 1 << 13
	// byteRows by byteDepth is the tile of the left factor. The panel of the right
	// factor that goes with it stays in the level 1 cache.
	byteRows  = 256
	byteDepth = 32
)

// mulAdd adds a·b to m, by the best method for the field and the shapes.
func (m *Matrix) mulAdd(j *job, a, b *Matrix) error {
	switch f := m.f; {
	case m.rows == 0 || m.cols == 0 || b.rows == 0:
		return j.ctx.Err()
	case f.IsBinary():
		return bitmat.MulAdd(m.bits(), a.bits(), b.bits(), j.tick)
	case f.IsPrime() && f.Width() <= 32 && min(m.rows, b.rows) >= delayedSide:
		return m.mulAddDelayed(a, b, j.tick)
	case !f.IsPrime() && digitsPay(f, m.rows):
		return m.mulAddByDigits(j, a, b)
	case f.CharTwo() && f.Width() == 8 && j.total >= byteWork:
		return m.mulAddBytes(j, a, b)
	}
	return m.mulAddPlain(j, a, b)
}

// workersFor returns how many workers should share tasks that add a·b to m.
func (m *Matrix) workersFor(tasks int, b *Matrix) int {
	if float64(m.rows)*float64(b.rows)*float64(m.cols) < parallelWork {
		return 1
	}
	return parallel.Workers(tasks)
}

// mulAddPlain needs only the field's row kernel.
func (m *Matrix) mulAddPlain(j *job, a, b *Matrix) error {
	bands := ceilDiv(m.rows, plainRows)
	return parallel.For(m.workersFor(bands, b), bands, func(_, band int) error {
		top, bottom := band*plainRows, min(m.rows, (band+1)*plainRows)
		for k := range b.rows {
			source := b.Row(k)
			for i := top; i < bottom; i++ {
				m.Row(i).AddMul(a.At(i, k), source)
				if err := j.tick(float64(m.cols)); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

// mulAddBytes multiplies by byte shuffles, over GF(4) to GF(256).
func (m *Matrix) mulAddBytes(j *job, a, b *Matrix) error {
	if j.shuffles == nil {
		j.shuffles = shuffleTables(m.f)
	}
	bands := ceilDiv(m.rows, byteRows)
	workers, height, weights, width := m.workersFor(bands, b), ceilDiv(m.rows, bands), a.bytes(), m.f.Words(m.cols)
	for len(j.panels) < workers {
		j.panels = append(j.panels, new([byteDepth]simd.Nibbles))
	}
	return parallel.For(workers, bands, func(worker, band int) error {
		panel, top, bottom := j.panels[worker][:], band*height, min(m.rows, (band+1)*height)
		for left := 0; left < width; left += simd.NibbleWords {
			right := min(left+simd.NibbleWords, width)
			for from := 0; from < b.rows; from += byteDepth {
				to := min(from+byteDepth, b.rows)
				for k := from; k < to; k++ {
					panel[k-from].Cut(b.words[k*b.stride:][left:right])
				}
				for i := top; i < bottom; i++ {
					simd.MulAddRows(m.words[i*m.stride:][left:right], weights[8*i*a.stride:][from:to], panel, j.shuffles)
				}
				if err := j.tick(float64(8 * (bottom - top) * (to - from) * (right - left))); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

func (m *Matrix) bytes() []byte { return field.Symbols[uint8](m.f.View(m.words, 8*len(m.words))) }

func shuffleTables(f *field.Field) *simd.Shuffles {
	q, _ := f.SmallSize()
	return simd.NewShuffles(q, func(a, b byte) byte { return byte(f.Mul(field.Label(uint64(a)), field.Label(uint64(b))).Uint64()) })
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

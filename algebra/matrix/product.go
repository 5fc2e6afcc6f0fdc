package matrix

import (
	"gfrepl/algebra/internal/bitmat"
	"gfrepl/algebra/internal/parallel"
)

const (
	// parallelWork is the fewest products of entries worth sharing among cores.
	parallelWork = 1 << 18
	// plainRows is how many rows of the sum take each source row while it is in the cache.
	plainRows = 16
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
			}
			if err := j.tick(float64((bottom - top) * m.cols)); err != nil {
				return err
			}
		}
		return nil
	})
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

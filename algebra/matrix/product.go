package matrix

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bitmat"
	"gfrepl/algebra/internal/modmat"
	"gfrepl/algebra/internal/pages"
)

// mulAdd adds a·b to m, by the best method for the field and the shapes.
func (m *Matrix) mulAdd(j *job, a, b *Matrix) error {
	switch {
	case m.rows == 0 || m.cols == 0 || b.rows == 0:
		return j.ctx.Err()
	case !m.f.IsBinary() && a.isSparse(m.cols):
		return m.mulAddSparse(j, a, b)
	case min(m.rows, m.cols, b.rows) >= strassenSide(m.f) && checkRoom(m.f, max(m.rows, b.rows), max(m.cols, b.rows)) == nil:
		return m.mulAddStrassen(j, a, b)
	case m.f.IsBinary():
		return bitmat.MulAdd(m.bits(), a.bits(), b.bits(), j.tick)
	}
	return m.mulAddBy(j.bestMethod(m.f, m.rows, b.rows, m.cols), j, a, b)
}

func (m *Matrix) mulAddBy(how method, j *job, a, b *Matrix) (err error) {
	switch how {
	case byRows:
		return m.mulAddRows(j, a, b)
	case byDots:
		return m.mulAddDots(j, a, b)
	case byWords:
		return wordFieldOf(m.f).mulAdd(j, m, a, b)
	case byBytes:
		return m.mulAddBytes(j, a, b)
	case byBits:
		return m.mulAddByBits(j, a, b)
	}
	if j.splitting == nil {
		split := newByForms
		if m.f.IsPrime() {
			split = newByResidues
		}
		if j.splitting, err = split(j.ctx, m.f); err != nil {
			return err
		}
	}
	return m.mulAddSplit(j, j.splitting, a, b)
}

// plainRows is how many rows of the sum take each source row while it is in the cache.
const plainRows = 16

// pollSymbols returns how many products of symbols may pass between two polls. One of l words takes up to l^2 steps.
func pollSymbols(f *field.Field) int {
	words := f.Words(1)
	return max(1, 1<<16/words/words)
}

// mulAddRows needs only the field's kernel that adds a multiple of a row.
func (m *Matrix) mulAddRows(j *job, a, b *Matrix) error {
	const width = 4096
	height := min(plainRows, ceilDiv(pollSymbols(m.f), min(width, m.cols)))
	return j.eachTile(m, b.rows, height, width, func(_ *worker, sum *Matrix, top, left int) error {
		for k := range b.rows {
			source := b.Row(k)
			for i := range sum.rows {
				sum.Row(i).AddMulAt(0, a.At(top+i, k), source, left, left+sum.cols)
			}
			if err := j.tick(float64(sum.rows * sum.cols)); err != nil {
				return err
			}
		}
		return nil
	})
}

// isSparse reports whether m has so few nonzero entries that adding a row of so many columns
// for each beats any dense product. A call costs about as much as 2048 bits of a row.
func (m *Matrix) isSparse(cols int) bool {
	const rarity = 32
	allowed := float64(m.rows) * float64(m.cols) * float64(cols) / (rarity * float64(cols+2048/m.f.Width()))
	for i := 0; i < m.rows && allowed >= 1; i++ {
		allowed -= float64(m.Row(i).Weight())
	}
	return allowed >= 1
}

func (m *Matrix) mulAddSparse(j *job, a, b *Matrix) error {
	for i := range m.rows {
		for _, k := range a.Row(i).Support() {
			if m.Row(i).AddMul(a.At(i, k), b.Row(k)); j.ctx.Err() != nil {
				break
			}
		}
		if err := j.tick(float64(b.rows) * float64(m.cols)); err != nil {
			return err
		}
	}
	return nil
}

// mulAddDots needs only the field's dot product, which reduces once for a whole sum.
func (m *Matrix) mulAddDots(j *job, a, b *Matrix) error {
	const height, width = 1024, 64
	f := m.f
	depth := paddedLength(f, modmat.Share(b.rows, ceilDiv(pollSymbols(f), min(width, m.cols))))
	return j.eachTile(m, b.rows, height, width, func(w *worker, sum *Matrix, top, left int) error {
		dots := w.vec(&w.sums, f, sum.cols)
		for k := 0; k < b.rows; k += depth {
			weights, sources := a.window(top, k, sum.rows, depth), b.window(k, left, depth, sum.cols)
			stride := f.Words(sources.rows)
			columns := &Matrix{f, sum.cols, sources.rows, stride, pages.Grown(&w.symbols, sum.cols*stride)}
			columns.clear()
			sources.transposeTo(columns)
			for i := range sum.rows {
				columns.dotsWith(dots, weights.Row(i))
				sum.Row(i).Add(dots)
				if err := j.tick(float64(sources.rows * sum.cols)); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

// dotsWith sets dst to m·w.
func (m *Matrix) dotsWith(dst, w field.Vec) {
	for i := range m.rows {
		dst.Set(i, m.Row(i).Dot(w))
	}
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

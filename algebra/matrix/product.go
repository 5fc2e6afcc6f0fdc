package matrix

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bitmat"
	"gfrepl/algebra/internal/parallel"
	"gfrepl/algebra/internal/simd"
)

const (
	// parallelWork is the fewest products of entries worth sharing among cores.
	parallelWork = 1 << 18
	// plainRows is how many rows of the sum take each source row while it is in the cache.
	plainRows = 16
	// byteWork is the smallest job that repays its own byte-shuffle tables.
	byteWork = 1 << 13
	// byteDepth is how many source rows are summed in registers.
	byteDepth = 16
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

// eachRow calls add for each row i of m and each run of depth rows of b, in an
// order that keeps the run in the cache.
func (m *Matrix) eachRow(j *job, b *Matrix, depth int, add func(i, from, to int)) error {
	bands := ceilDiv(m.rows, plainRows)
	return parallel.For(m.workersFor(bands, b), bands, func(_, band int) error {
		top, bottom := band*plainRows, min(m.rows, (band+1)*plainRows)
		for from := 0; from < b.rows; from += depth {
			to := min(from+depth, b.rows)
			for i := top; i < bottom; i++ {
				add(i, from, to)
			}
			if err := j.tick(float64(bottom-top) * float64((to-from)*m.cols)); err != nil {
				return err
			}
		}
		return nil
	})
}

// mulAddPlain needs only the field's row kernel.
func (m *Matrix) mulAddPlain(j *job, a, b *Matrix) error {
	return m.eachRow(j, b, 1, func(i, k, _ int) { m.Row(i).AddMul(a.At(i, k), b.Row(k)) })
}

// mulAddBytes multiplies by byte shuffles, over GF(4) to GF(256).
func (m *Matrix) mulAddBytes(j *job, a, b *Matrix) error {
	if j.shuffles == nil {
		j.shuffles = shuffleTables(m.f)
	}
	sums, weights, sources := m.bytes(), a.bytes(), b.bytes()
	length := 8 * m.f.Words(m.cols)
	return m.eachRow(j, b, byteDepth, func(i, from, to int) {
		simd.MulAddRows(sums[8*i*m.stride:][:length], weights[8*i*a.stride:][from:to], sources[8*from*b.stride:], 8*b.stride, j.shuffles)
	})
}

func (m *Matrix) bytes() []byte { return field.Symbols[uint8](m.f.View(m.words, 8*len(m.words))) }

// shuffleTables returns simd.MulAdd's table for each element of f.
func shuffleTables(f *field.Field) *[256][32]byte {
	q, _ := f.SmallSize()
	nibbles := f.NewVec(32)
	for i := range 16 {
		nibbles.Set(i, field.Label(uint64(i%q)))
		nibbles.Set(16+i, field.Label(uint64(16*i%q)))
	}
	tables, products := new([256][32]byte), f.NewVec(32)
	for c := range q {
		copy(products.Words(), nibbles.Words())
		products.Scale(field.Label(uint64(c)))
		tables[c] = [32]byte(field.Symbols[uint8](products))
	}
	return tables
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

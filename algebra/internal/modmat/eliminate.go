package modmat

import (
	"unsafe"

	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/montgomery"
	"gfrepl/algebra/internal/simd"
)

// A lane is a type of entry for which a row operation needs no tables.
type lane interface{ uint16 | uint32 | uint64 }

// ReduceSmall is Gauss-Jordan elimination, or without upwards Gaussian elimination, for rows so short
// that a call for each would cost more than its work. It writes the form to dst, which may be m, or have
// no rows. It returns the pivot columns, and the product of the pivots, with its sign changed for each swap.
func ReduceSmall[T Entry](dst, m Block[T], p *Modulus, upwards bool) (pivots []int, factor uint64) {
	switch unsafe.Sizeof(T(0)) {
	case 8:
		return reduceCopy[uint64](dst, m, &p.word, upwards)
	case 4:
		return reduceCopy[uint32](dst, m, &p.word, upwards)
	}
	return reduceCopy[uint16](dst, m, &p.word, upwards)
}

// lanesOf returns how many entries a row operation takes at once.
func lanesOf[T lane]() int {
	if size := int(unsafe.Sizeof(T(0))); size < 8 {
		return 32 / size
	}
	return 1 // most such primes have no vector kernel
}

// A scratch is room on the stack for the copy of a small matrix.
type scratch [128]uint64

// inLanes returns a copy of m whose rows are padded to whole vectors, in a zeroed space if it fits.
func inLanes[To lane, From Entry](space *scratch, m Block[From]) Block[To] {
	cols := (m.Cols + lanesOf[To]() - 1) &^ (lanesOf[To]() - 1)
	entries := flat[To](space[:])
	if m.Rows*cols > len(entries) {
		entries = make([]To, m.Rows*cols)
	}
	convert(entries, cols, m.Entries, m.Stride, m.Rows, m.Cols)
	return Block[To]{entries, m.Rows, cols, cols}
}

func reduceCopy[Lane lane, T Entry](dst, m Block[T], p *montgomery.Word, upwards bool) (pivots []int, factor uint64) {
	var space scratch
	work := inLanes[Lane](&space, m)
	pivots, factor = reduceLanes(&work, p, upwards)
	convert(dst.Entries, dst.Stride, work.Entries, work.Stride, dst.Rows, dst.Cols)
	return pivots, factor
}

// raisePivot swaps into row top the first row from there that is not 0 in a column, and returns
// where that was, or the number of rows.
func (b *Block[T]) raisePivot(top, column int) int {
	found := top
	for found < b.Rows && b.Entries[found*b.Stride+column] == 0 {
		found++
	}
	if found != top && found < b.Rows {
		x, y := b.Row(top), b.Row(found)
		for j := column; j < b.Cols; j++ {
			x[j], y[j] = y[j], x[j]
		}
	}
	return found
}

func convert[To, From Entry](dst []To, dstStride int, src []From, srcStride, rows, cols int) {
	const longRow = 16
	for i := range rows {
		to, from := dst[i*dstStride:][:cols], src[i*srcStride:][:cols]
		if unsafe.Sizeof(To(0)) == unsafe.Sizeof(From(0)) && cols >= longRow {
			copy(to, flat[To](from))
			continue
		}
		for j, x := range from {
			to[j] = To(x)
		}
	}
}

func reduceLanes[T lane](m *Block[T], p *montgomery.Word, upwards bool) (pivots []int, factor uint64) {
	lanes := lanesOf[T]()
	pivots, factor = make([]int, 0, min(m.Rows, m.Cols)), 1
	for column := 0; column < m.Cols && len(pivots) < m.Rows; column++ {
		top := len(pivots)
		if found := m.raisePivot(top, column); found == m.Rows {
			continue
		} else if found != top {
			factor = p.P - factor
		}
		source := m.Entries[top*m.Stride:][:m.Cols]
		left, right, pivot := column&^(lanes-1), m.Cols, uint64(source[column])
		for source[right-1] == 0 {
			right--
		}
		source = source[left : (right+lanes-1)&^(lanes-1)]
		inverse, _ := machine.InvMod(pivot, p.P)          // p is prime
		simd.SubMul(source, source, p.Sub(1, inverse), p) // x - (1 - 1/pivot)·x
		if below := m.Entries[(top+1)*m.Stride:]; top+1 < m.Rows {
			simd.SubMulRows(below[left:], below[column:], source, m.Rows-top-1, m.Stride, m.Stride, p)
		}
		if upwards {
			simd.SubMulRows(m.Entries[left:], m.Entries[column:], source, top, m.Stride, m.Stride, p)
		}
		pivots, factor = append(pivots, column), p.Mul(p.In(factor), pivot)
	}
	return pivots, factor
}

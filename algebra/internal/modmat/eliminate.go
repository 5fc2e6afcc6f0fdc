package modmat

import (
	"unsafe"

	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/montgomery"
	"gfrepl/algebra/internal/simd"
)

// A lane is a type of entry for which a row operation needs no tables.
type lane interface{ uint16 | uint32 | uint64 }

// ReduceSmall is Gauss-Jordan elimination in place, or without upwards Gaussian elimination, for
// rows so short that a call for each row operation must cost next to nothing. It returns the
// pivot columns, and the product of the pivots, with its sign changed for each swap.
func ReduceSmall[T Entry](m Block[T], p *Modulus, upwards bool) (pivots []int, factor uint64) {
	switch unsafe.Sizeof(T(0)) {
	case 8:
		return reduceCopy[uint64](m, &p.word, upwards)
	case 4:
		return reduceCopy[uint32](m, &p.word, upwards)
	}
	return reduceCopy[uint16](m, &p.word, upwards)
}

// lanesOf returns how many entries a row operation takes at once.
func lanesOf[T lane]() int {
	if size := int(unsafe.Sizeof(T(0))); size < 8 {
		return 32 / size
	}
	return 1 // most such primes have no vector kernel
}

// inLanes returns a copy of m whose rows are padded to whole vectors.
func inLanes[To lane, From Entry](m Block[From]) Block[To] {
	work := newBlock[To](m.Rows, lanesOf[To]()*ceilDiv(m.Cols, lanesOf[To]()))
	convert(work, m, m.Cols)
	return work
}

func reduceCopy[Lane lane, T Entry](m Block[T], p *montgomery.Word, upwards bool) (pivots []int, factor uint64) {
	work := inLanes[Lane](m)
	pivots, factor = reduceLanes(work, p, upwards)
	convert(m, work, m.Cols)
	return pivots, factor
}

// raisePivot swaps into row top the first row from there that is not 0 in a column, and returns
// where that was, or the number of rows.
func (b Block[T]) raisePivot(top, column int) int {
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

func convert[To, From Entry](dst Block[To], src Block[From], cols int) {
	for i := range src.Rows {
		to, from := dst.Row(i)[:cols], src.Row(i)[:cols]
		if unsafe.Sizeof(To(0)) == unsafe.Sizeof(From(0)) {
			copy(to, flat[To](from))
			continue
		}
		for j, x := range from {
			to[j] = To(x)
		}
	}
}

func reduceLanes[T lane](m Block[T], p *montgomery.Word, upwards bool) (pivots []int, factor uint64) {
	lanes := lanesOf[T]()
	pivots, factor = make([]int, 0, min(m.Rows, m.Cols)), 1
	for column := 0; column < m.Cols && len(pivots) < m.Rows; column++ {
		top := len(pivots)
		if found := m.raisePivot(top, column); found == m.Rows {
			continue
		} else if found != top {
			factor = p.P - factor
		}
		source := m.Row(top)
		left, right, pivot := column&^(lanes-1), m.Cols, uint64(source[column])
		for source[right-1] == 0 {
			right--
		}
		source = source[left : (right+lanes-1)&^(lanes-1)]
		inverse, _ := machine.InvMod(pivot, p.P)          // p is prime
		simd.SubMul(source, source, p.Sub(1, inverse), p) // x - (1 - 1/pivot)·x
		first := top + 1
		if upwards {
			first = 0
		}
		for i := first; i < m.Rows; i++ {
			if row := m.Entries[i*m.Stride:]; i != top && row[column] != 0 {
				simd.SubMul(row[left:], source, uint64(row[column]), p)
			}
		}
		pivots, factor = append(pivots, column), p.Mul(p.In(factor), pivot)
	}
	return pivots, factor
}

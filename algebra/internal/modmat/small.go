package modmat

import (
	"math/bits"
	"unsafe"

	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/montgomery"
	"gfrepl/algebra/internal/simd"
)

// SmallDepth is the most columns of a that MulAddSmall takes.
const SmallDepth = 255

// MulAddSmall is MulAdd without scratch space, for matrices too small to repay packing.
func MulAddSmall[T Entry](c, a, b Block[T], p *Modulus) {
	for i := range c.Rows {
		row, weights, j := c.Row(i), a.Row(i), 0
		for ; p.P < 1<<28 && j+4 <= len(row); j += 4 {
			x := (*[4]T)(row[j:])
			s0, s1, s2, s3 := uint64(x[0]), uint64(x[1]), uint64(x[2]), uint64(x[3])
			for k, weight := range weights {
				y, w := (*[4]T)(b.Entries[k*b.Stride+j:]), uint64(weight)
				s0, s1, s2, s3 = s0+w*uint64(y[0]), s1+w*uint64(y[1]), s2+w*uint64(y[2]), s3+w*uint64(y[3])
			}
			x[0], x[1], x[2], x[3] = T(p.Mod(s0)), T(p.Mod(s1)), T(p.Mod(s2)), T(p.Mod(s3))
		}
		for ; j < len(row); j++ {
			row[j] = T(addDot(uint64(row[j]), weights, b.Entries[j:], b.Stride, p))
		}
	}
}

// addDot returns start + Σ x[k]·y[k·stride] mod p.
func addDot[T Entry](start uint64, x, y []T, stride int, p *Modulus) uint64 {
	var top, middle, carry uint64
	for k, weight := range x {
		hi, lo := bits.Mul64(uint64(weight), uint64(y[k*stride]))
		start, carry = bits.Add64(start, lo, 0)
		middle, carry = bits.Add64(middle, hi, carry)
		top, _ = bits.Add64(top, 0, carry)
	}
	if middle >= p.P || top > 0 {
		_, middle = bits.Div64(top, middle, p.P)
	}
	_, rest := bits.Div64(middle, start, p.P)
	return rest
}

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

// reduceCopy works on a copy whose rows are whole vectors.
func reduceCopy[Lane uint16 | uint32 | uint64, T Entry](m Block[T], p *montgomery.Word, upwards bool) (pivots []int, factor uint64) {
	var stack [512]uint64
	lanes := 32 / int(unsafe.Sizeof(Lane(0)))
	if lanes == 4 { // most such primes have no vector kernel
		lanes = 1
	}
	width := lanes * ceilDiv(m.Cols, lanes)
	work := Block[Lane]{flat[Lane](stack[:]), m.Rows, width, width}
	if len(work.Entries) < m.Rows*width {
		work.Entries = make([]Lane, m.Rows*width)
	}
	convert(work, m, m.Cols)
	pivots, factor = reduceLanes(work, p, lanes, upwards)
	convert(m, work, m.Cols)
	return pivots, factor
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

func reduceLanes[T uint16 | uint32 | uint64](m Block[T], p *montgomery.Word, lanes int, upwards bool) (pivots []int, factor uint64) {
	pivots, factor = make([]int, 0, min(m.Rows, m.Cols)), 1
	for column := 0; column < m.Cols && len(pivots) < m.Rows; column++ {
		top, found := len(pivots), len(pivots)
		for found < m.Rows && m.Entries[found*m.Stride+column] == 0 {
			found++
		}
		if found == m.Rows {
			continue
		}
		source := m.Row(top)
		if found != top {
			other := m.Row(found)
			for j := column; j < m.Cols; j++ {
				source[j], other[j] = other[j], source[j]
			}
			factor = p.P - factor
		}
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

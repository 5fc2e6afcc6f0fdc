package modmat

import (
	"math/bits"
	"unsafe"

	"gfrepl/algebra/internal/simd"
)

// SmallDepth is the most columns of a that MulAddSmall takes.
const SmallDepth = 255

// MulAddSmall is MulAdd without scratch space, for matrices too small to repay packing.
func MulAddSmall[T Entry](c, a, b Block[T], p *Modulus) {
	const fewestSums = 30
	switch size := unsafe.Sizeof(T(0)); {
	case size == 8 || c.Rows*c.Cols < fewestSums || c.Cols < 4 || !Vectorised():
		mulAddScalars(c, a, b, p)
	case size == 4:
		mulAddLanes[uint32](c, a, b, p)
	default:
		mulAddLanes[uint16](c, a, b, p)
	}
}

// mulAddLanes subtracts from c the product of each column of -a and its row of b.
func mulAddLanes[Lane lane, T Entry](c, a, b Block[T], p *Modulus) {
	var space scratch
	var short [2][32]Lane
	sum := inLanes[Lane](&space, c)
	weights, row := short[0][:], short[1][:]
	if longest := max(sum.Rows, sum.Cols); longest > len(row) {
		weights, row = make([]Lane, longest), make([]Lane, longest)
	}
	for k := range b.Rows {
		for i := range weights[:sum.Rows] {
			weights[i] = Lane(p.word.Sub(0, uint64(a.Entries[i*a.Stride+k])))
		}
		convert(row, 0, b.Entries[k*b.Stride:], 0, 1, b.Cols)
		simd.SubMulRows(sum.Entries, weights, row[:sum.Cols], sum.Rows, sum.Stride, 1, &p.word)
	}
	convert(c.Entries, c.Stride, sum.Entries, sum.Stride, c.Rows, c.Cols)
}

func mulAddScalars[T Entry](c, a, b Block[T], p *Modulus) {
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

package modmat

import (
	"unsafe"

	"gfrepl/algebra/integer/machine"
	"gfrepl/algebra/internal/simd"
)

// CharPolySmall writes the m.Rows + 1 coefficients of det(x·I - m), the constant first, for a prime p.
func CharPolySmall[T Entry](dst []T, m Block[T], p *Modulus) {
	switch unsafe.Sizeof(T(0)) {
	case 8:
		charPoly[uint64](dst, m, p)
	case 4:
		charPoly[uint32](dst, m, p)
	default:
		charPoly[uint16](dst, m, p)
	}
}

// toHessenberg makes h zero below its subdiagonal, by row operations and their inverses on the columns.
func toHessenberg[T lane](h Block[T], p *Modulus) {
	n, word, multiples := h.Rows, &p.word, make([]T, h.Cols)
	for top := 1; top < n-1; top++ {
		column := top - 1
		found := h.raisePivot(top, column)
		if multiples[top] = 0; found == n {
			continue
		}
		for i := 0; i < n && found != top; i++ {
			row := h.Row(i)
			row[top], row[found] = row[found], row[top]
		}
		inverse, _ := machine.InvMod(uint64(h.Row(top)[column]), p.P) // p is prime
		inverse = word.In(inverse)
		left := column &^ (lanesOf[T]() - 1)
		for i := top + 1; i < n; i++ {
			multiples[i] = T(word.Mul(inverse, uint64(h.Row(i)[column])))
		}
		simd.SubMulRows(h.Entries[(top+1)*h.Stride+left:], multiples[top+1:], h.Row(top)[left:], n-top-1, h.Stride, 1, word)
		for i := range n {
			row := h.Row(i)
			row[top] = T(addRowDot(uint64(row[top]), multiples[left:], row[left:], p))
		}
	}
}

// addRowDot is addDot for adjacent entries.
func addRowDot[T lane](start uint64, x, y []T, p *Modulus) uint64 {
	var hi, lo uint64
	switch unsafe.Sizeof(T(0)) {
	case 8:
		return addDot(start, x, y, 1, p)
	case 4:
		hi, lo = simd.Dot(flat[uint32](x), flat[uint32](y))
	default:
		hi, lo = simd.Dot(flat[uint16](x), flat[uint16](y))
	}
	return p.Mod(start + p.Mod(lo) + hi*p.word.One)
}

// charPoly expands each leading minor of x·I - h along its last column, where h is m in Hessenberg's form.
func charPoly[T lane, Out Entry](dst []Out, m Block[Out], p *Modulus) {
	var space scratch
	h := inLanes[T](&space, m)
	toHessenberg(h, p)
	n, word, lanes := h.Rows, &p.word, lanesOf[T]()
	minors := newBlock[T](n+1, lanes*ceilDiv(n+1, lanes))
	minors.Entries[0] = 1
	for k := range n {
		next, below := minors.Row(k+1), word.One // the product of the subdiagonal under row i, times R
		copy(next[1:], minors.Row(k)[:k+1])
		for i := k; i >= 0 && below != 0; i-- {
			simd.SubMul(next, minors.Row(i)[:lanes*ceilDiv(i+1, lanes)], word.Mul(below, uint64(h.Row(i)[k])), word)
			below = word.Mul(below, word.In(uint64(h.Row(i)[max(i-1, 0)])))
		}
	}
	convert(dst, 0, minors.Row(n), 0, 1, n+1)
}

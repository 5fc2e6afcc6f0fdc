package matrix

import (
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bitmat"
	"gfrepl/algebra/internal/modmat"
)

// Transpose returns the transpose of m.
func (m *Matrix) Transpose() *Matrix {
	t := zeros(m.f, m.cols, m.rows)
	m.transposeTo(t)
	return t
}

// transposeTo writes the transpose of m to t. Over GF(2) it also clears the padding of the rows of t.
func (m *Matrix) transposeTo(t *Matrix) {
	switch m.f.Width() {
	case 1:
		bitmat.Transpose(t.bits(), m.bits())
	case 8:
		rows, cols := m.rows&^7, m.cols&^7
		transposeSquares(t, m, rows, cols)
		transposeSymbols(entries[uint8](t.window(cols, 0, t.rows, rows)), entries[uint8](m.window(0, cols, rows, m.cols)))
		transposeSymbols(entries[uint8](t.window(0, rows, t.rows, t.cols)), entries[uint8](m.band(rows, m.rows)))
	case 16:
		transposeSymbols(entries[uint16](t), entries[uint16](m))
	case 32:
		transposeSymbols(entries[uint32](t), entries[uint32](m))
	case 64:
		transposeSymbols(entries[uint64](t), entries[uint64](m))
	default:
		const band = 8 // rows read side by side, so that writes are to adjacent places
		limbs := m.f.Words(1)
		for top := 0; top < m.rows; top += band {
			for j := range m.cols {
				for i := top; i < min(top+band, m.rows); i++ {
					to := t.words[j*t.stride+i*limbs:][:limbs]
					for l, limb := range m.words[i*m.stride+j*limbs:][:len(to)] {
						to[l] = limb
					}
				}
			}
		}
	}
}

// transposeSymbols reads eight rows side by side, in tiles that stay in the cache.
func transposeSymbols[T field.Symbol](t, m modmat.Block[T]) {
	const width = 256
	for left := 0; left < m.Cols; left += width {
		top, n := 0, min(width, m.Cols-left)
		row := func(i int) []T { return m.Entries[(top+i)*m.Stride+left:][:n] }
		for ; top+8 <= m.Rows; top += 8 {
			r0, r1, r2, r3, r4, r5, r6, r7 := row(0), row(1), row(2), row(3), row(4), row(5), row(6), row(7)
			for j := range r0 {
				to := (*[8]T)(t.Entries[(left+j)*t.Stride+top:])
				to[0], to[1], to[2], to[3], to[4], to[5], to[6], to[7] = r0[j], r1[j], r2[j], r3[j], r4[j], r5[j], r6[j], r7[j]
			}
		}
		for ; top < m.Rows; top++ {
			for j, x := range row(0) {
				t.Entries[(left+j)*t.Stride+top] = x
			}
		}
	}
}

// transposeSquares transposes so many rows and columns of bytes, eight words at a time, by
// exchanging ever larger corners.
func transposeSquares(t, m *Matrix, rows, cols int) {
	const height = 64 // rows whose bytes fill a cache line of t
	exchange := func(x, y uint64, shift uint, mask uint64) (uint64, uint64) {
		difference := (x>>shift ^ y) & mask
		return x ^ difference<<shift, y ^ difference
	}
	const bytes, shorts, halves = 0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff
	for top := 0; top < rows; top += height {
		for left := 0; left < cols; left += 8 {
			for i := top; i < min(top+height, rows); i += 8 {
				from, to, down, across := m.words[i*m.stride+left/8:], t.words[left*t.stride+i/8:], m.stride, t.stride
				w0, w1 := exchange(from[0], from[down], 8, bytes)
				w2, w3 := exchange(from[2*down], from[3*down], 8, bytes)
				w4, w5 := exchange(from[4*down], from[5*down], 8, bytes)
				w6, w7 := exchange(from[6*down], from[7*down], 8, bytes)
				w0, w2 = exchange(w0, w2, 16, shorts)
				w1, w3 = exchange(w1, w3, 16, shorts)
				w4, w6 = exchange(w4, w6, 16, shorts)
				w5, w7 = exchange(w5, w7, 16, shorts)
				to[0], to[4*across] = exchange(w0, w4, 32, halves)
				to[across], to[5*across] = exchange(w1, w5, 32, halves)
				to[2*across], to[6*across] = exchange(w2, w6, 32, halves)
				to[3*across], to[7*across] = exchange(w3, w7, 32, halves)
			}
		}
	}
}

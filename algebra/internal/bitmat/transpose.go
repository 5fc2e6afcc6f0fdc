package bitmat

import "gfrepl/algebra/internal/simd"

// Transpose writes the transpose of m to dst, which has a row for each column of m.
func Transpose(dst, m Block) {
	var square [64]simd.Strip
	for top := 0; top < m.Rows; top += 64 {
		for s := range ceilDiv(m.Width, simd.StripWords) {
			m.loadTransposed(&square, top, s)
			for j := range min(stripBits, dst.Rows-s*stripBits) {
				dst.Words[(s*stripBits+j)*dst.Stride+top/64] = square[j%64][j/64]
			}
		}
	}
}

// loadTransposed leaves in square[j%64][j/64] column j of strip s, for the 64
// rows from top.
func (b Block) loadTransposed(square *[64]simd.Strip, top, s int) {
	band := b.part(top, 0, 64, b.Width)
	band.loadStrip(square[:], s)
	clear(square[band.Rows:])
	simd.Transpose(square)
}

// PickColumns writes the given columns of m, in their order, to dst.
func PickColumns(dst, m Block, columns []int) {
	const bitsPerTransposedWord = 4 // picking this many bits costs as much as transposing one word
	if min(m.Rows, 64)*len(columns) < bitsPerTransposedWord*64*max(m.Width, simd.StripWords) || m.Rows < 8 {
		pickBits(dst, m, columns)
		return
	}
	var square [64]simd.Strip
	transposed := make([][64]simd.Strip, ceilDiv(m.Width, simd.StripWords))
	for top := 0; top < m.Rows; top += 64 {
		for s := range transposed {
			m.loadTransposed(&transposed[s], top, s)
		}
		for s := range ceilDiv(len(columns), stripBits) {
			picked := columns[s*stripBits : min(len(columns), (s+1)*stripBits)]
			if len(picked) < stripBits {
				clear(square[:])
			}
			for j, column := range picked {
				square[j&63][j>>6&7] = transposed[column>>9][column&63][column>>6&7]
			}
			simd.Transpose(&square)
			dst.part(top, 0, 64, dst.Width).storeStrip(square[:], s)
		}
	}
}

func pickBits(dst, m Block, columns []int) {
	for i := range m.Rows {
		from, to := m.row(i), dst.row(i)
		clear(to)
		for j, column := range columns {
			to[j>>6] |= from[column>>6] >> (column & 63) & 1 << (j & 63)
		}
	}
}

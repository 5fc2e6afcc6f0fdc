package stripes

import "gfrepl/algebra/internal/simd"

// place returns where a column has the symbol of a row. The kernels hold an even row in the
// low half of a register, and the next one in the high half.
func place(row int) int { return row/32*32 + row%2*16 + row%32/2 }

// gatherPortable turns the first 16 bytes of each of 64 rows into columns.
func gatherPortable(dst *[blockColumns]column, rows []byte, stride int) {
	for i := range Words {
		for j, symbol := range rows[i*stride:][:blockColumns] {
			dst[j][place(i)] = symbol
		}
	}
}

// scatterPortable undoes that for the columns at some offsets, from the first row to the last.
func scatterPortable(rows []byte, stride int, columns []column, offsets *[blockColumns]uint32) {
	for i := range Words {
		for j, offset := range offsets {
			rows[i*stride+j] = columns[offset/Words][place(i)]
		}
	}
}

// combinePortable sets column j of dst to the sum of src[i] times the element of weights[i][j].
func combinePortable(dst []column, src []column, weights [][groupColumns]uint16, times *simd.Shuffles) {
	clear(dst)
	for i := range weights {
		for j, offset := range weights[i][:len(dst)] {
			simd.MulAdd(dst[j][:], src[i][:], &times[offset/tableBytes])
		}
	}
}

//go:build !amd64 || purego

package simd

func xor(dst, src []uint64)                   { xorPortable(dst, src) }
func mulAdd(dst, src []byte, table *[32]byte) { mulAddPortable(dst, src, table) }
func mul(dst, src []byte, table *[32]byte)    { mulPortable(dst, src, table) }
func tabulate(sums *Sums, rows *[8]Strip)     { tabulatePortable(sums, rows) }

func addSelected(dst []Strip, selectors []uint64, sums *[8]Sums) {
	addSelectedPortable(dst, selectors, sums)
}

func transpose(rows *[64]Strip) { transposePortable(rows) }

func xorRows(dst, src []uint64, starts []int) { xorRowsPortable(dst, src, starts) }

func mulAddRows(dst []uint64, weights []byte, rows []Nibbles, tables *[256][32]byte) {
	mulAddRowsPortable(dst, weights, rows, tables)
}

func cut(n *Nibbles, words []uint64) { cutPortable(n, words) }

func parities(w, src []uint64, stride, rows int) uint64 {
	return paritiesPortable(w, src, stride, rows)
}

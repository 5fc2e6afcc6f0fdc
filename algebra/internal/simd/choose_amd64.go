//go:build !purego

package simd

import "golang.org/x/sys/cpu"

// Below these lengths, entering the assembly costs more than it saves.
const (
	shortestXor = 8 // words
	shortestMul = 4 // bytes
)

func xor(dst, src []uint64) {
	if len(src) >= shortestXor && cpu.X86.HasAVX2 {
		xorAVX2(dst, src)
		return
	}
	xorPortable(dst, src)
}

func mulAdd(dst, src []byte, table *[32]byte) {
	if len(src) >= shortestMul && cpu.X86.HasAVX2 {
		mulAddAVX2(dst, src, table)
		return
	}
	mulAddPortable(dst, src, table)
}

func mul(dst, src []byte, table *[32]byte) {
	if len(src) >= shortestMul && cpu.X86.HasAVX2 {
		mulAVX2(dst, src, table)
		return
	}
	mulPortable(dst, src, table)
}

func tabulate(sums *Sums, rows *[8]Strip) {
	if cpu.X86.HasAVX2 {
		tabulateAVX2(sums, rows)
		return
	}
	tabulatePortable(sums, rows)
}

func addSelected(dst []Strip, selectors []uint64, sums *[8]Sums) {
	if cpu.X86.HasAVX2 {
		addSelectedAVX2(dst, selectors, sums)
		return
	}
	addSelectedPortable(dst, selectors, sums)
}

func transpose(rows *[64]Strip) {
	if cpu.X86.HasAVX2 {
		transposeAVX2(rows)
		return
	}
	transposePortable(rows)
}

func xorRows(dst, src []uint64, starts []int) {
	if cpu.X86.HasAVX2 {
		xorRowsAVX2(dst, src, starts)
		return
	}
	xorRowsPortable(dst, src, starts)
}

func mulAddRows(dst []uint64, weights []byte, rows []Nibbles, tables *[256][32]byte) {
	if cpu.X86.HasAVX2 {
		mulAddRowsAVX2(dst, weights, rows, tables)
		return
	}
	mulAddRowsPortable(dst, weights, rows, tables)
}

func cut(n *Nibbles, words []uint64) {
	if cpu.X86.HasAVX2 {
		cutAVX2(n, words)
		return
	}
	cutPortable(n, words)
}

func parities(w, src []uint64, stride, rows int) uint64 {
	if cpu.X86.HasAVX2 && cpu.X86.HasPOPCNT {
		return paritiesAVX2(w, src, stride, rows)
	}
	return paritiesPortable(w, src, stride, rows)
}

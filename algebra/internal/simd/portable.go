package simd

import (
	"encoding/binary"
	"math/bits"
)

func xorPortable(dst, src []uint64) {
	dst = dst[:len(src)]
	for i, w := range src {
		dst[i] ^= w
	}
}

// lookUp8 maps the 8 bytes of w through the two nibble tables.
func lookUp8(w uint64, table *[32]byte) (mapped uint64) {
	at := func(shift uint) uint64 { return uint64(table[w>>shift&15]^table[16+w>>(shift+4)&15]) << shift }
	return at(0) | at(8) | at(16) | at(24) | at(32) | at(40) | at(48) | at(56)
}

func mulAddPortable(dst, src []byte, table *[32]byte) {
	for ; len(src) >= 8; dst, src = dst[8:], src[8:] {
		product := lookUp8(binary.LittleEndian.Uint64(src), table)
		binary.LittleEndian.PutUint64(dst, binary.LittleEndian.Uint64(dst)^product)
	}
	for i, b := range src {
		dst[i] ^= table[b&15] ^ table[16+b>>4]
	}
}

func mulPortable(dst, src []byte, table *[32]byte) {
	for ; len(src) >= 8; dst, src = dst[8:], src[8:] {
		binary.LittleEndian.PutUint64(dst, lookUp8(binary.LittleEndian.Uint64(src), table))
	}
	for i, b := range src {
		dst[i] = table[b&15] ^ table[16+b>>4]
	}
}

func tabulatePortable(sums *Sums, rows *[8]Strip) {
	sums[0] = Strip{}
	for bit, row := range rows {
		for i := range 1 << bit {
			from, to := &sums[i], &sums[1<<bit+i]
			to[0], to[1], to[2], to[3] = from[0]^row[0], from[1]^row[1], from[2]^row[2], from[3]^row[3]
			to[4], to[5], to[6], to[7] = from[4]^row[4], from[5]^row[5], from[6]^row[6], from[7]^row[7]
		}
	}
}

func addSelectedPortable(dst []Strip, selectors []uint64, sums *[8]Sums) {
	for i, s := range selectors {
		a, b, c, d := &sums[0][byte(s)], &sums[1][byte(s>>8)], &sums[2][byte(s>>16)], &sums[3][byte(s>>24)]
		e, f, g, h := &sums[4][byte(s>>32)], &sums[5][byte(s>>40)], &sums[6][byte(s>>48)], &sums[7][byte(s>>56)]
		row := &dst[i]
		for j := range row {
			row[j] ^= a[j] ^ b[j] ^ c[j] ^ d[j] ^ e[j] ^ f[j] ^ g[j] ^ h[j]
		}
	}
}

// transposePortable swaps the off-diagonal quarters of ever smaller squares.
func transposePortable(rows *[64]Strip) {
	for side, mask := 32, uint64(1<<32-1); side > 0; side, mask = side/2, mask^mask<<(side/2) {
		for i := 0; i < 64; i = (i + side + 1) &^ side {
			upper, lower := &rows[i], &rows[i+side]
			for j := range upper {
				differ := (upper[j]>>(side&63) ^ lower[j]) & mask
				upper[j] ^= differ << (side & 63)
				lower[j] ^= differ
			}
		}
	}
}

func xorRowsPortable(dst, src []uint64, starts []int) {
	n := len(dst)
	for ; len(starts) >= 4; starts = starts[4:] {
		a, b, c, d := src[starts[0]:][:n], src[starts[1]:][:n], src[starts[2]:][:n], src[starts[3]:][:n]
		for i := range dst {
			dst[i] ^= a[i] ^ b[i] ^ c[i] ^ d[i]
		}
	}
	for _, start := range starts {
		xorPortable(dst, src[start:][:n])
	}
}

func mulAddRowsPortable(dst []uint64, weights []byte, rows []Nibbles, tables *[256][32]byte) {
	for i, weight := range weights {
		for j := range dst {
			dst[j] ^= lookUp8(rows[i].low[j]|rows[i].high[j]<<4, &tables[weight])
		}
	}
}

func cutPortable(n *Nibbles, words []uint64) {
	const lowNibbles = 0x0f0f0f0f0f0f0f0f
	for i, word := range words {
		n.low[i], n.high[i] = word&lowNibbles, word>>4&lowNibbles
	}
}

func paritiesPortable(w, src []uint64, stride, rows int) (result uint64) {
	for i := range rows {
		var sum uint64
		for j, word := range src[i*stride:][:len(w)] {
			sum ^= word & w[j]
		}
		result |= uint64(bits.OnesCount64(sum)&1) << i
	}
	return result
}

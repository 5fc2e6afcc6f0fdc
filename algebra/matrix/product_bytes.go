package matrix

import (
	"crypto/subtle"
	"encoding/binary"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/pages"
	"gfrepl/algebra/internal/simd"
)

// A byte shuffle looks up any map of a byte that is linear over GF(2). If a byte holds several
// symbols from one column of the right factor, that map can be their dot product with as many weights.

// byteRows by byteDepth is the tile of the left factor, in bytes. The panel of the right
// factor that goes with it stays in the level 1 cache.
const (
	byteRows  = 256
	byteDepth = 32
)

// slotBits returns the bits that a symbol takes in such a byte.
func slotBits(f *field.Field) int {
	slot := 2
	for slot < f.Degree() {
		slot *= 2
	}
	return slot
}

// mulAddBytes multiplies by byte shuffles, over GF(4) to GF(256).
func (m *Matrix) mulAddBytes(j *job, a, b *Matrix) error {
	if j.shuffles == nil {
		j.shuffles = shuffleTables(m.f)
	}
	slot, symbols := slotBits(m.f), entries[uint8](a)
	depth := byteDepth * 8 / slot
	return j.eachTile(m, b.rows, byteRows, 8*simd.NibbleWords, func(w *worker, sum *Matrix, top, left int) error {
		panel, width := pages.Grown(&w.nibbles, byteDepth), m.f.Words(sum.cols)
		var joined [byteDepth]byte
		for from := 0; from < b.rows; from += depth {
			sources := b.window(from, left, depth, sum.cols)
			cutRows(panel, sources, slot)
			for i := range sum.rows {
				weights := joinSymbols(&joined, symbols.Row(top + i)[from:][:sources.rows], slot)
				simd.MulAddRows(sum.words[i*sum.stride:][:width], weights, panel, j.shuffles)
			}
			if err := j.tick(float64(sum.rows * sources.rows * sum.cols)); err != nil {
				return err
			}
		}
		return nil
	})
}

// cutRows fills a row of panel from as many rows of m as a byte has slots.
func cutRows(panel []simd.Nibbles, m *Matrix, slot int) {
	var storage [simd.NibbleWords]uint64
	width, slots := m.f.Words(m.cols), 8/slot
	for i := 0; i < m.rows; i += slots {
		joined := m.words[i*m.stride:][:width]
		for k := 1; k < min(slots, m.rows-i); k++ {
			for w, word := range m.words[(i+k)*m.stride:][:width] {
				storage[w] = joined[w] | word<<(k*slot&7)
			}
			joined = storage[:width]
		}
		panel[i/slots].Cut(joined)
	}
}

// joinSymbols returns the symbols, as many to a byte as it has slots.
func joinSymbols(dst *[byteDepth]byte, symbols []byte, slot int) []byte {
	if slot == 8 {
		return symbols
	}
	n := ceilDiv(len(symbols)*slot, 8)
	for at := 0; len(symbols) > 0; at += slot {
		var word uint64
		if len(symbols) >= 8 {
			word, symbols = binary.LittleEndian.Uint64(symbols), symbols[8:]
		} else {
			for i, symbol := range symbols {
				word |= uint64(symbol) << (8 * i)
			}
			symbols = nil
		}
		if slot == 2 {
			word = (word | word>>6) & 0x000f000f000f000f
			word = (word | word>>12) & 0x000000ff000000ff
			binary.LittleEndian.PutUint16(dst[at:], uint16(word|word>>24))
		} else {
			word = (word | word>>4) & 0x00ff00ff00ff00ff
			word = (word | word>>8) & 0x0000ffff0000ffff
			binary.LittleEndian.PutUint32(dst[at:], uint32(word|word>>16))
		}
	}
	return dst[:n]
}

// shuffleTables returns, for each byte of weights, the table of its dot products. A table is
// linear in the weights too, so only those of single bits need products.
func shuffleTables(f *field.Field) *simd.Shuffles {
	tables, slot := new(simd.Shuffles), slotBits(f)
	for bit := range 8 {
		table, first := &tables[1<<bit], bit-bit%slot
		for x := range table {
			symbol := x % 16 << (x / 16 * 4) >> first & (1<<slot - 1)
			if bit%slot < f.Degree() && symbol < 1<<f.Degree() {
				table[x] = byte(f.Mul(field.Label(1<<(bit%slot)), field.Label(uint64(symbol))).Uint64())
			}
		}
		for lower := 1; lower < 1<<bit; lower++ {
			subtle.XORBytes(tables[1<<bit+lower][:], tables[lower][:], table[:])
		}
	}
	return tables
}

package crc

import (
	"encoding/binary"
	"math/big"
	"math/bits"
)

// tables drives a reflected register: bit 0 of word 0 is the highest power, and
// leaves first. That one form serves every width and both bit orders.
type tables struct {
	words  int             // uint64s in the register
	poly   []uint64        // the reflected generator without its top term
	bytes  []uint64        // row b, of length words, is the register b after eight steps
	slices *[8][256]uint64 // for one-word registers: byte b followed by k zero bytes
}

func newTables(poly *big.Int, width int) *tables {
	words := (width + 63) / 64
	t := &tables{words: words, poly: toWords(poly, words), bytes: make([]uint64, 256*words)}
	for b := range 256 {
		row := t.bytes[b*words:][:words]
		row[0] = uint64(b)
		for range 8 {
			t.step(row)
		}
	}
	if words == 1 {
		t.slices = new([8][256]uint64)
		for b, entry := range t.bytes {
			for k := range t.slices {
				t.slices[k][b] = entry
				entry = entry>>8 ^ t.bytes[byte(entry)]
			}
		}
	}
	return t
}

// step multiplies the register by x modulo the generator.
func (t *tables) step(register []uint64) {
	carry := -(register[0] & 1)
	shiftDown(register, 1)
	for i, word := range t.poly {
		register[i] ^= word & carry
	}
}

// feedBytes shifts data into the register, each byte highest bit first if highFirst.
func (t *tables) feedBytes(register []uint64, data []byte, highFirst bool) {
	if s := t.slices; s != nil {
		r := register[0]
		for ; len(data) >= 8; data = data[8:] {
			block := binary.LittleEndian.Uint64(data)
			if highFirst {
				block = bits.ReverseBytes64(bits.Reverse64(block))
			}
			r ^= block
			r = s[7][byte(r)] ^ s[6][byte(r>>8)] ^ s[5][byte(r>>16)] ^ s[4][byte(r>>24)] ^
				s[3][byte(r>>32)] ^ s[2][byte(r>>40)] ^ s[1][byte(r>>48)] ^ s[0][r>>56]
		}
		register[0] = r
	}
	for _, b := range data {
		if highFirst {
			b = bits.Reverse8(b)
		}
		row := t.bytes[int(byte(register[0])^b)*t.words:][:t.words]
		shiftDown(register, 8)
		for i, word := range row {
			register[i] ^= word
		}
	}
}

func shiftDown(register []uint64, by uint) {
	last := len(register) - 1
	for i := range last {
		register[i] = register[i]>>by | register[i+1]<<(64-by)
	}
	register[last] >>= by
}

func toWords(n *big.Int, count int) []uint64 {
	raw := n.FillBytes(make([]byte, 8*count))
	words := make([]uint64, count)
	for i := range words {
		words[i] = binary.BigEndian.Uint64(raw[8*(count-1-i):])
	}
	return words
}

func fromWords(words []uint64) *big.Int {
	raw := make([]byte, 0, 8*len(words))
	for i := len(words) - 1; i >= 0; i-- {
		raw = binary.BigEndian.AppendUint64(raw, words[i])
	}
	return new(big.Int).SetBytes(raw)
}

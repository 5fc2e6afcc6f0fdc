// Package register runs the shift register of a CRC over bytes.
//
// A state is laid out as the message is: its lowest byte meets the next byte of data, bit for bit. So one loop
// serves both bit orders, and a generator of degree w is treated as its product with x^(64 - w).
package register

//go:generate go run ./gen -out clmul_amd64.s -stubs clmul_amd64.go -pkg register

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"
)

// Reorder takes a word of a reflected register, whose bit 0 leaves first, to that of a state, and back.
func Reorder(word uint64, highFirst bool) uint64 {
	if highFirst {
		return bits.ReverseBytes64(bits.Reverse64(word))
	}
	return word
}

// Narrow is a register of up to 64 bits. It is safe for concurrent use.
type Narrow struct {
	highFirst bool
	reflected uint64      // the generator
	bytes     [256]uint64 // the state b after eight steps

	// A search through generators seldom needs the rest, and a long message that is folded needs no slices.
	slicesOnce, keysOnce sync.Once
	slices               *[8][256]uint64 // the state b after 8(k + 1) steps
	keys                 keys
	fed                  atomic.Int64 // the bytes that went through tables, up to about slicedFrom
}

// NewNarrow is NewWide for one word.
func NewNarrow(reflected uint64, highFirst bool) *Narrow {
	r := &Narrow{highFirst: highFirst, reflected: reflected}
	fillRows(r.bytes[:], []uint64{reflected}, highFirst)
	return r
}

const (
	lane       = 16       // the bytes of a polynomial that is folded as one
	block      = 8 * lane // the bytes that are folded side by side
	slicedFrom = 4096     // the bytes in all from which the larger tables are worth making
	foldedFrom = 3 * lane // the length from which folding is quicker than tables
	foldedMax  = 1 << 20  // bytes in one call of a kernel, during which the garbage collector must wait
)

// keys moves a lane on by twelve lanes, by a block, and by a lane. A lane is H·x^64 + L, so moving it by d bits makes it
// H·(x^(d + 64) mod g) + L·(x^d mod g), which fits a lane again. Each key is at the place of the half that it multiplies.
type keys struct{ byTwelveLanes, byBlock, byLane [2]uint64 }

func (r *Narrow) makeSlices() {
	r.slices = new([8][256]uint64)
	r.slices[0] = r.bytes
	for k := 1; k < len(r.slices); k++ {
		for b, state := range &r.slices[k-1] {
			r.slices[k][b] = state>>8 ^ r.bytes[byte(state)]
		}
	}
}

func (r *Narrow) makeKeys() {
	var zeros [12 * lane]byte
	key := func(distance int) [2]uint64 {
		if r.highFirst {
			const one = 1 << 56
			low := r.byBytes(one, zeros[:distance])
			return [2]uint64{bits.ReverseBytes64(low), bits.ReverseBytes64(r.byBytes(low, zeros[:8]))}
		}
		// The product of two reflected words is reflected in 127 bits, not 128, so each power is one less.
		const top = 1 // x^63
		return [2]uint64{r.byBytes(top, zeros[:distance]), r.byBytes(top, zeros[:distance-8])}
	}
	r.keys = keys{key(12 * lane), key(block), key(lane)}
}

// Feed returns the state after data is shifted in.
func (r *Narrow) Feed(state uint64, data []byte) uint64 {
	for state, data = r.feedCastagnoli(state, data); len(data) >= foldedFrom && canFold(); {
		r.keysOnce.Do(r.makeKeys)
		var folded [lane]byte
		n := min(len(data), foldedMax) &^ (lane - 1)
		fold(&folded, state, data[:n], &r.keys, r.highFirst)
		state, data = r.byWords(0, folded[:]), data[n:]
	}
	return r.byWords(state, data)
}

// FeedBits is Feed for so many bits, which enter from the lowest of each word.
func (r *Narrow) FeedBits(state uint64, words []uint64, count int) uint64 {
	var room [512]byte
	for some := range slices.Chunk(words[:count/64], len(room)/8) {
		for i, word := range some {
			binary.LittleEndian.PutUint64(room[8*i:], Reorder(word, r.highFirst))
		}
		state = r.Feed(state, room[:8*len(some)])
	}
	state = Reorder(state, r.highFirst)
	for i := range count % 64 {
		state = state>>1 ^ r.reflected&-((state^words[count/64]>>i)&1)
	}
	return Reorder(state, r.highFirst)
}

// byWords goes by bytes until the register has taken enough of them to repay the larger tables.
func (r *Narrow) byWords(state uint64, data []byte) uint64 {
	if r.fed.Load() < slicedFrom && r.fed.Add(int64(len(data))) < slicedFrom {
		return r.byBytes(state, data)
	}
	r.slicesOnce.Do(r.makeSlices)
	return r.bySlices(state, data)
}

func (r *Narrow) byBytes(state uint64, data []byte) uint64 {
	for _, b := range data {
		state = state>>8 ^ r.bytes[byte(state)^b]
	}
	return state
}

// bySlices takes eight bytes at a time. It is the portable twin of folding.
func (r *Narrow) bySlices(state uint64, data []byte) uint64 {
	for s := r.slices; len(data) >= 8; data = data[8:] {
		v := state ^ binary.LittleEndian.Uint64(data)
		state = (s[7][byte(v)] ^ s[6][byte(v>>8)]) ^ (s[5][byte(v>>16)] ^ s[4][byte(v>>24)]) ^
			((s[3][byte(v>>32)] ^ s[2][byte(v>>40)]) ^ (s[1][byte(v>>48)] ^ s[0][v>>56]))
	}
	return r.byBytes(state, data)
}

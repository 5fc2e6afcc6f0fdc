// Package ring computes in GF(2)[x]/(x^n - 1), for HQC and BIKE. Nothing in it
// branches on, or indexes memory by, an element or a position: only n and lengths steer it.
package ring

import (
	"encoding/binary"
	"math/bits"
)

// An Element holds the coefficient of x^i in bit i%64 of word i/64. The bits from n up are 0.
type Element []uint64

// A Ring is one length n, above 9216.
type Ring struct {
	n     int
	words int // of an element: that of a block, doubled at least three times
}

// A block is a factor that is multiplied directly. It has 9, 11, 13 or 15 limbs of two words.
const (
	smallestBlock = 18
	largestBlock  = 30
)

// New returns the ring of a length. Elements have a bit to spare, so a read may run on to the word of bit n.
func New(n int) Ring {
	for scale := 8; ; scale *= 2 {
		for block := smallestBlock; block <= largestBlock; block += 4 {
			if 64*block*scale > n {
				return Ring{n, block * scale}
			}
		}
	}
}

// Size returns the length in bytes of a packed element.
func (r Ring) Size() int { return (r.n + 7) / 8 }

// Zero returns a new element.
func (r Ring) Zero() Element { return make(Element, r.words) }

// Unpack reads at most Size bytes, low bit first, and drops the bits from n up.
func (r Ring) Unpack(data []byte) Element {
	a, whole := r.Zero(), len(data)/8
	for i := range whole {
		a[i] = binary.LittleEndian.Uint64(data[8*i:])
	}
	for i, b := range data[8*whole:] {
		a[whole] |= uint64(b) << (8 * i)
	}
	r.trim(a)
	return a
}

// trim clears the bits from n up.
func (r Ring) trim(a Element) {
	a[r.n/64] &= 1<<(r.n%64) - 1
	clear(a[r.n/64+1:])
}

// Append appends the first size bytes of a to out, low bit first.
func (a Element) Append(out []byte, size int) []byte {
	for _, w := range a[:size/8] {
		out = binary.LittleEndian.AppendUint64(out, w)
	}
	for i := size &^ 7; i < size; i++ {
		out = append(out, byte(a[i/8]>>(i%8*8)))
	}
	return out
}

// Add adds b to a.
func (a Element) Add(b Element) {
	for i, w := range b[:len(a)] {
		a[i] ^= w
	}
}

// Weight returns the number of ones.
func (a Element) Weight() (weight int) {
	for _, w := range a {
		weight += bits.OnesCount64(w)
	}
	return weight
}

// Sparse returns the element with ones at those of the positions that are below n.
func (r Ring) Sparse(positions []uint32) Element {
	a := Element(Mark(r.Zero(), 64*r.words, positions))
	r.trim(a)
	return a
}

// Mark sets the start of room, so many bits rounded up to a multiple of 1024, to have
// ones at those of the positions that lie in it, and returns that part.
func Mark(room []uint64, length int, positions []uint32) []uint64 {
	words := room[:(length+1023)/1024*16]
	mark(words, positions)
	return words
}

// Spread is Sendrier's sampler. It turns each random number p[i] into a position from i to n - 1,
// and then, from the last down, replaces one that recurs later by i, which no later one can be.
func Spread(p []uint32, n int) {
	for i := len(p) - 1; i >= 0; i-- {
		position := uint32(i) + uint32(uint64(p[i])*uint64(n-i)>>32)
		p[i] = position ^ (position^uint32(i))&Among(position, p[i+1:])
	}
}

// Among returns all ones if position is in the list, and 0 if not. All are below 2^31.
func Among(position uint32, list []uint32) uint32 { return among(position, list) }

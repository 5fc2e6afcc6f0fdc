package ring

import (
	"math/bits"

	"gfrepl/mceliece/internal/ct"
)

// counterBits holds a count up to 255.
const counterBits = 8

// A tally is the counters of 256 positions, bitsliced: plane b has bit b of each.
type tally [counterBits][4]uint64

// Counters has a count for each position of the ring, after Chou's QcBits.
type Counters struct {
	Ring
	tallies         []tally
	doubled, window []uint64
}

// Counters returns a new set.
func (r Ring) Counters() Counters {
	vectors := r.n/256 + 1
	room := 4*vectors + 4 + 1<<(2*r.stages())
	return Counters{r, make([]tally, vectors), make([]uint64, room), make([]uint64, room)}
}

// stages is the number of digits in the index of a word, in base 4.
func (r Ring) stages() int { return (bits.Len(uint(r.n/64)) + 1) / 2 }

// Count sets counter j to the number of positions p for which bit j + p mod n of s is 1.
// There are at most 255 positions, all below n.
func (c Counters) Count(s Element, positions []uint32) {
	last, shift := c.n/64, uint(c.n%64)
	clear(c.doubled[copy(c.doubled, s[:last+1]):])
	for i, w := range s[:last+1] {
		c.doubled[last+i] |= w << shift
		c.doubled[last+i+1] = w >> 1 >> (63 - shift)
	}
	clear(c.tallies)
	for i, p := range positions {
		// A barrel shifter moves by whole words. Each stage keeps what the later ones may still reach.
		from := c.doubled
		for stage := c.stages() - 1; stage >= 0; stage-- {
			by := 1 << (2 * stage)
			slide(c.window[:(4*len(c.tallies)+by+3)&^3], from, by, uint64(p/64)>>(2*stage))
			from = c.window
		}
		count(c.tallies, c.window, uint64(p%64), bits.Len(uint(i+1)))
	}
}

// AtLeast returns the element with ones where the counter reaches a threshold, which is from 0 to 255.
func (c Counters) AtLeast(threshold int) Element {
	var wanted [counterBits]uint64
	for b := range wanted {
		wanted[b] = ct.Bit(uint64(threshold), uint(b))
	}
	reached := c.Zero()
	for i := range c.tallies {
		// Each word says where the counter's bits so far are at least the threshold's.
		w0, w1, w2, w3 := ^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)
		for b := range &wanted {
			p, spare := &c.tallies[i][b], ^wanted[b]
			w0, w1, w2, w3 = majority(w0, p[0], spare), majority(w1, p[1], spare), majority(w2, p[2], spare), majority(w3, p[3], spare)
		}
		*(*[4]uint64)(reached[4*i:]) = [4]uint64{w0, w1, w2, w3}
	}
	c.trim(reached)
	return reached
}

func majority(a, b, c uint64) uint64 { return a&b | c&(a|b) }

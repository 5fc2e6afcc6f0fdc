package ring

import (
	"encoding/binary"
	"math/bits"

	"gfrepl/mceliece/internal/ct"
)

// Each function here states the contract of a kernel, and is the twin of one in assembly.

// mulBlockPortable sets out to the product of two blocks.
func mulBlockPortable(out, a, b []uint64) {
	clear(out[:2*len(a)])
	for i := 0; i < len(a); i += 2 {
		for j := 0; j < len(b); j += 2 {
			l1, l0 := carryless(a[i], b[j])
			h1, h0 := carryless(a[i+1], b[j+1])
			m1, m0 := carryless(a[i]^a[i+1], b[j]^b[j+1])
			to := out[i+j:][:4]
			to[0] ^= l0
			to[1] ^= l1 ^ m0 ^ l0 ^ h0
			to[2] ^= h0 ^ m1 ^ l1 ^ h1
			to[3] ^= h1
		}
	}
}

// carryless multiplies two words as polynomials, by integer products of every fourth bit. With the
// top four bits of a set aside, a column sums at most 15 ones, so its carries stop short of the next.
func carryless(a, b uint64) (hi, lo uint64) {
	const every, low = 0x1111111111111111, 0x0111111111111111
	a0, a1, a2, a3 := a&low, a&(low<<1), a&(low<<2), a&(low<<3)
	b0, b1, b2, b3 := b&every, b&(every<<1), b&(every<<2), b&(every<<3)
	add := func(kept, w, x, y, z uint64) {
		h0, l0 := bits.Mul64(a0, w)
		h1, l1 := bits.Mul64(a1, x)
		h2, l2 := bits.Mul64(a2, y)
		h3, l3 := bits.Mul64(a3, z)
		hi, lo = hi|(h0^h1^h2^h3)&kept, lo|(l0^l1^l2^l3)&kept
	}
	add(every, b0, b3, b2, b1)
	add(every<<1, b1, b0, b3, b2)
	add(every<<2, b2, b1, b0, b3)
	add(every<<3, b3, b2, b1, b0)
	// Four adjacent bits times every fourth bit make no carry.
	for _, part := range [...]uint64{b0, b1, b2, b3} {
		h, l := bits.Mul64(a&(15<<60), part)
		hi, lo = hi^h, lo^l
	}
	return hi, lo
}

// addHalvesPortable sets the first half of sums to the sum of the halves of a, and the second likewise for b.
func addHalvesPortable(sums, a, b []uint64) {
	half := len(sums) / 2
	for i := range half {
		sums[i], sums[half+i] = a[i]^a[half+i], b[i]^b[half+i]
	}
}

// addMiddlePortable adds middle and both halves of out to the middle of out, which is twice as long.
func addMiddlePortable(out, middle []uint64) {
	half := len(middle) / 2
	for i := range half {
		inner := out[half+i] ^ out[2*half+i]
		out[half+i], out[2*half+i] = inner^out[i]^middle[i], inner^out[3*half+i]^middle[half+i]
	}
}

// markPortable sets a, whose length is a multiple of 16, to have ones at those of the positions that lie in it.
func markPortable(a []uint64, positions []uint32) {
	clear(a)
	for _, p := range positions {
		word, bit := int(p/64), uint64(1)<<(p%64)
		for i := range a {
			a[i] |= bit & ct.Equal(i, word)
		}
	}
}

// slidePortable sets to[i] to from[i + by·(digit mod 4)].
// The length of to is a multiple of 4, and it may start where from does.
func slidePortable(to, from []uint64, by int, digit uint64) {
	odd, high := ct.Bit(digit, 0), ct.Bit(digit, 1)
	for i := range to {
		to[i] = ct.Select(high, ct.Select(odd, from[i+3*by], from[i+2*by]), ct.Select(odd, from[i+by], from[i]))
	}
}

// countPortable adds to each counter its bit of window, from bit shift on. The sums fit in so many planes.
func countPortable(tallies []tally, window []uint64, shift uint64, planes int) {
	for i := range 4 * len(tallies) {
		carry := window[i]>>(shift&63) | window[i+1]<<1<<(^shift&63)
		for b := range planes {
			plane := &tallies[i/4][b][i%4]
			*plane, carry = *plane^carry, *plane&carry
		}
	}
}

// unpackBits sets byte i of out to bit i of a.
func unpackBits(out []byte, a []uint64) {
	const ones = 0x0101010101010101
	for i, w := range a {
		to := (*[64]byte)(out[64*i:])
		for j := range 8 {
			// Byte b of the copies keeps bit b, and adding 0x7f carries it to the top.
			binary.LittleEndian.PutUint64(to[8*j:], (w&0xff*ones&0x8040201008040201+0x7f*ones)>>7&ones)
			w >>= 8
		}
	}
}

// pickPortable returns the word whose bit i is unpacked[offsets[i]], which is 0 or 1.
func pickPortable(unpacked []byte, offsets *[64]int32) (w uint64) {
	for i, offset := range offsets {
		w |= uint64(unpacked[offset]) << i
	}
	return w
}

// amongPortable is [Among].
func amongPortable(position uint32, list []uint32) uint32 {
	var found uint32 // only 0 - 1 has the top bit
	for _, other := range list {
		found |= other ^ position - 1
	}
	return -(found >> 31)
}

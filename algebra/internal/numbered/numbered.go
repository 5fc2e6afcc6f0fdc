// Package numbered adds words that are held as their numbers, which is digit by digit in base p with no carries.
package numbered

import "math/bits"

// chunkBits bounds the spread digits that one look-up reduces, unless a single digit has more.
const chunkBits = 12

// An Adder adds the numbers below a power of p. They are first spread, with room in each digit for the sum of two.
type Adder struct {
	p                    uint32
	digitBits, chunkBits uint
	reduced              []uint32 // the number that a chunk of such sums stands for, if a chunk has several digits
	chunkSize            uint32   // the numbers that a chunk can stand for
}

// NewAdder serves the numbers below size, which is at most 2^29.
func NewAdder(p, size uint32) Adder {
	a := Adder{p: p, digitBits: uint(bits.Len32(2*p - 2)), chunkSize: p}
	a.chunkBits = a.digitBits
	for p > 2 && a.chunkBits+a.digitBits <= chunkBits && a.chunkSize < size {
		a.chunkBits, a.chunkSize = a.chunkBits+a.digitBits, a.chunkSize*p
	}
	if a.chunkBits > a.digitBits {
		a.reduced = make([]uint32, 1<<a.chunkBits)
		for chunk := range uint32(len(a.reduced)) {
			a.reduced[chunk] = a.reduced[chunk>>a.digitBits]*p + chunk%(1<<a.digitBits)%p
		}
	}
	return a
}

// Spread returns a number as Sum takes it.
func (a *Adder) Spread(number uint32) (digits uint64) {
	if a.p == 2 {
		return uint64(number)
	}
	for shift := uint(0); number > 0; shift, number = shift+a.digitBits, number/a.p {
		digits |= uint64(number%a.p) << shift
	}
	return digits
}

// Sum returns the number that is the sum of two spread ones.
func (a *Adder) Sum(x, y uint64) uint32 {
	if a.p == 2 {
		return uint32(x ^ y)
	}
	return a.gather(x + y)
}

// gather reduces each spread digit mod p, and returns the number that they make. It is kept apart so that Sum is inlined.
//
//go:noinline
func (a *Adder) gather(digits uint64) (number uint32) {
	mask := uint64(1)<<(a.chunkBits&63) - 1
	for rest, place := digits, uint32(1); rest != 0; rest, place = rest>>(a.chunkBits&63), place*a.chunkSize {
		if chunk := uint32(rest & mask); a.reduced != nil {
			number += place * a.reduced[chunk]
		} else {
			number += place * min(chunk, chunk-a.p)
		}
	}
	return number
}

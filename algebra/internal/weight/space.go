package weight

import (
	"encoding/binary"
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
)

const (
	// withinBits holds a place in a cell. A cell that starts anywhere in a byte has at most unalignedBits.
	withinBits    = 6
	unalignedBits = 57
	// chunkBits bounds the spread digits that one look-up reduces, unless a single digit has more.
	chunkBits = 12
)

// space is the words of one length, numbered by their labels, which are added digit by digit
// mod p. The words that differ only in the lowest few digits are a cell, and fit a machine word.
type space struct {
	p, size, cell uint32
	full          uint64      // a bit for each word of a cell
	turns         []rotations // for each place in a cell, how to add it
	negatives     []uint8     // of those places

	// In odd characteristic a cell's number is spread, with room in each digit for the sum of two.
	digitBits, chunkBits uint
	reduced              []uint32 // the number that a chunk of such sums stands for, if a chunk has several digits
	chunkSize            uint32   // the numbers that a chunk can stand for
}

// A rotation adds a constant to one digit. The places that stay below p move up, and the rest down.
type rotation struct {
	below    uint64
	up, down uint8
}

func newSpace(f *field.Field, length int) *space {
	s := &space{p: uint32(f.Char().Uint64()), size: uint32(integer.Pow(f.Size(), length).Uint64()), cell: 1}
	for s.cell < s.size && (uint64(s.cell)*uint64(s.p) <= unalignedBits || s.p == 2 && s.cell < 64) {
		s.cell *= s.p
	}
	s.full, s.turns, s.negatives = 1<<s.cell-1, make([]rotations, s.cell), make([]uint8, s.cell)
	for within := range s.cell {
		for place := uint32(1); place < s.cell; place *= s.p {
			digit := within / place % s.p
			if digit == 0 {
				continue
			}
			r := rotation{up: uint8(digit * place), down: uint8((s.p - digit) * place)}
			for at := range s.cell {
				if at/place%s.p+digit < s.p {
					r.below |= 1 << at
				}
			}
			s.turns[within], s.negatives[within] = append(s.turns[within], r), s.negatives[within]+r.down
		}
	}
	s.digitBits = uint(bits.Len32(2*s.p - 2))
	s.chunkBits, s.chunkSize = s.digitBits, s.p
	for s.p > 2 && s.chunkBits+s.digitBits <= chunkBits && uint64(s.chunkSize)*uint64(s.cell) < uint64(s.size) {
		s.chunkBits, s.chunkSize = s.chunkBits+s.digitBits, s.chunkSize*s.p
	}
	if s.chunkBits > s.digitBits {
		s.reduced = make([]uint32, 1<<s.chunkBits)
		for chunk := range uint32(len(s.reduced)) {
			s.reduced[chunk] = s.reduced[chunk>>s.digitBits]*s.p + chunk%(1<<s.digitBits)%s.p
		}
	}
	return s
}

func (s *space) spread(number uint32) (digits uint64) {
	if s.p == 2 {
		return uint64(number)
	}
	for shift := uint(0); number > 0; shift, number = shift+s.digitBits, number/s.p {
		digits |= uint64(number%s.p) << shift
	}
	return digits
}

// sum returns the number of the cell that is the sum of two spread ones.
func (s *space) sum(a, b uint64) uint32 {
	if s.p == 2 {
		return uint32(a ^ b)
	}
	return s.gather(a + b)
}

// gather reduces each spread digit mod p, and returns the number that they make. It is kept apart so that sum is inlined.
//
//go:noinline
func (s *space) gather(digits uint64) (number uint32) {
	mask := uint64(1)<<(s.chunkBits&63) - 1
	for rest, place := digits, uint32(1); rest != 0; rest, place = rest>>(s.chunkBits&63), place*s.chunkSize {
		if chunk := uint32(rest & mask); s.reduced != nil {
			number += place * s.reduced[chunk]
		} else {
			number += place * min(chunk, chunk-s.p)
		}
	}
	return number
}

// rotations add a place to each word of a cell.
type rotations []rotation

func (all rotations) turn(words uint64) uint64 {
	for _, r := range all {
		words = words&r.below<<(r.up&63) | words&^r.below>>(r.down&63)
	}
	return words
}

// A bitSet has a bit for each word of a space, and is read and written from any bit on.
type bitSet []byte

func (s *space) newSet() bitSet { return make(bitSet, s.size/8+9) }

func (b bitSet) get(at uint32) uint64 { return binary.LittleEndian.Uint64(b[at/8:]) >> (at % 8) }

func (b bitSet) put(at uint32, words uint64) {
	binary.LittleEndian.PutUint64(b[at/8:], binary.LittleEndian.Uint64(b[at/8:])|words<<(at%8))
}

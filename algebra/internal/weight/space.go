package weight

import (
	"encoding/binary"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/internal/numbered"
)

const (
	// withinBits holds a place in a cell. A cell that starts anywhere in a byte has at most unalignedBits.
	withinBits    = 6
	unalignedBits = 57
)

// space is the words of one length, numbered by their labels, which are added digit by digit
// mod p. The words that differ only in the lowest few digits are a cell, and fit a machine word.
type space struct {
	p, size, cell  uint32
	full           uint64      // a bit for each word of a cell
	turns          []rotations // for each place in a cell, how to add it
	negatives      []uint8     // of those places
	numbered.Adder             // of cells
	lines          *lines      // nil unless the sets hold the multiples of their words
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
	s.Adder = numbered.NewAdder(s.p, s.size/s.cell)
	return s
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

package weight

import (
	"context"
	"fmt"
	"math/bits"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/report"
)

// spaceBits bounds log2 of the size of a space searched for its farthest point,
// which takes three bits a point.
const spaceBits = 29

// CheckSpace refuses a covering radius that needs all words of a length, which
// are described by what.
func CheckSpace(f *field.Field, length int, what string) error {
	if size := float64(length) * integer.Log2(f.Size()); size > spaceBits {
		return report.Errorf("the covering radius would need a table of about 2^%.0f %s, and the limit is 2^%d", size, what, spaceBits)
	}
	return nil
}

// space is the words of one length, numbered by their labels.
type space struct {
	p, size uint32
	// In odd characteristic, labels are added by digits to the base radix, a power
	// of p, whose sums are tabled unless p is large.
	radix uint32
	sums  []uint8
}

func newSpace(f *field.Field, length int) *space {
	s := &space{p: uint32(f.Char().Uint64()), size: uint32(integer.Pow(f.Size(), length).Uint64())}
	if s.radix = s.p; s.p == 2 || s.p > 256 {
		return s
	}
	radix := s.p
	for radix*s.p <= 256 {
		radix *= s.p
	}
	sums := make([]uint8, radix*radix)
	for i := range sums {
		sums[i] = uint8(s.add(uint32(i)/radix, uint32(i)%radix))
	}
	s.radix, s.sums = radix, sums
	return s
}

func (s *space) add(a, b uint32) (sum uint32) {
	if s.p == 2 {
		return a ^ b
	}
	for place := uint32(1); a|b != 0; a, b, place = a/s.radix, b/s.radix, place*s.radix {
		if s.sums != nil {
			sum += place * uint32(s.sums[a%s.radix*s.radix+b%s.radix])
		} else {
			sum += place * ((a%s.p + b%s.p) % s.p)
		}
	}
	return sum
}

type bitSet []uint64

func (b bitSet) has(i uint32) bool { return b[i/64]>>(i%64)&1 == 1 }
func (b bitSet) put(i uint32)      { b[i/64] |= 1 << (i % 64) }

// Farthest returns the most steps needed to reach a word from the nearest start,
// where a step adds a multiple of a move. The moves span the space, and its size
// has passed CheckSpace.
func Farthest(ctx context.Context, f *field.Field, length int, starts, moves []field.Vec) (int, error) {
	s := newSpace(f, length)
	words := (s.size + 63) / 64
	reached, frontier, count := make(bitSet, words), make(bitSet, words), 0
	for _, start := range starts {
		frontier.put(uint32(start.Label().Uint64()))
	}
	steps, err := stepLabels(ctx, moves, make(bitSet, words))
	for radius := 0; err == nil; radius++ {
		fresh := 0
		for i, word := range frontier {
			fresh += bits.OnesCount64(word &^ reached[i])
			frontier[i], reached[i] = word&^reached[i], word|reached[i]
		}
		if count += fresh; count == int(s.size) {
			return radius, nil
		}
		// Looking back from a new word stops at the first step that works, after about
		// size/fresh of them. Looking forward tries every step from every fresh word.
		backward := float64(int(s.size)-count)*min(float64(len(steps)), float64(s.size)/float64(fresh)) < float64(fresh)*float64(len(steps))
		frontier, err = s.advance(ctx, radius, frontier, reached, steps, backward)
	}
	return 0, err
}

// stepLabels returns the distinct nonzero multiples of the moves.
func stepLabels(ctx context.Context, moves []field.Vec, seen bitSet) (steps []uint32, err error) {
	seen.put(0)
	for _, move := range moves {
		q, _ := move.Field().SmallSize()
		for c := 1; c < q && ctx.Err() == nil; c++ {
			multiple := move.Clone()
			multiple.Scale(field.Label(uint64(c)))
			label := uint32(multiple.Label().Uint64())
			if seen.has(label) {
				break // this whole line is listed
			}
			seen.put(label)
			steps = append(steps, label)
		}
	}
	return steps, ctx.Err()
}

// advance returns the words one step from the frontier, perhaps with some that
// are already reached.
func (s *space) advance(ctx context.Context, radius int, frontier, reached bitSet, steps []uint32, backward bool) (bitSet, error) {
	next, work := make(bitSet, len(frontier)), 0
	for i, word := range frontier {
		if backward {
			word = ^reached[i]
		}
		for ; word != 0; word &= word - 1 {
			here := uint32(64*i + bits.TrailingZeros64(word))
			if here >= s.size {
				break
			}
			for _, step := range steps {
				if there := s.add(here, step); !backward {
					next.put(there)
				} else if frontier.has(there) {
					next.put(here)
					break
				}
			}
			if work += len(steps); work > pollWork {
				work = 0
				progress := report.Progress{Task: "covering radius", Done: float64(here), Total: float64(s.size), Detail: fmt.Sprintf("at least %d", radius+1)}
				if err := report.Tell(ctx, progress); err != nil {
					return nil, err
				}
			}
		}
	}
	return next, nil
}

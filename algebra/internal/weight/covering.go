package weight

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"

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

// Farthest returns the most steps needed to reach a word from the nearest start,
// where a step adds a multiple of a move. The moves span the space, and its size
// has passed CheckSpace.
func Farthest(ctx context.Context, f *field.Field, length int, starts, moves []field.Vec) (int, error) {
	s := newSpace(f, length)
	reached, frontier := s.newSet(), s.newSet()
	for _, start := range starts {
		frontier.put(uint32(start.Label().Uint64()), 1)
	}
	steps, err := s.steps(ctx, moves)
	share := 1.0 // of the words that a look back visits
	if q, _ := f.SmallSize(); err == nil && q > 2 && length > 1 && len(starts) == 1 && starts[0].IsZero() {
		share = 1 / float64(q-1)
		s.lines, err = newLines(ctx, f, length)
	}
	for radius := 0; err == nil; radius++ {
		fresh, freshCells, open, openCells := 0, 0.0, 0, 0.0
		for at := uint32(0); at < s.size; at += s.cell {
			old := reached.get(at) & s.full
			added := frontier.get(at) & s.full &^ old
			if added != 0 {
				fresh, freshCells = fresh+bits.OnesCount64(added), freshCells+1
				reached.put(at, added)
			}
			if missing := s.full &^ (old | added); missing != 0 {
				open, openCells = open+bits.OnesCount64(missing), openCells+1
			}
		}
		if open == 0 {
			return radius, nil
		}
		// Looking forward tries every step from every fresh cell. Looking back from an open cell stops when
		// it is full, which for one word takes about size/fresh steps, and for j of them 1 + ln j times as many.
		tries := float64(s.size) / float64(fresh) * (1 + math.Log(float64(open)/openCells))
		multiples := (1 - share) * min(float64(open), float64(fresh)*float64(len(steps)))
		backward := share*openCells*min(float64(len(steps)), tries)+multiples/4 < freshCells*float64(len(steps))
		frontier, err = s.advance(ctx, radius, frontier, reached, steps, backward)
	}
	return 0, err
}

// steps returns the distinct nonzero multiples of the moves: the spread number
// of a cell, and in the lowest bits a place within it.
func (s *space) steps(ctx context.Context, moves []field.Vec) (steps []uint64, err error) {
	seen := s.newSet()
	seen.put(0, 1)
	for _, move := range moves {
		q, _ := move.Field().SmallSize()
		for c := 1; c < q && ctx.Err() == nil; c++ {
			multiple := move.Clone()
			multiple.Scale(field.Label(uint64(c)))
			label := uint32(multiple.Label().Uint64())
			if seen.get(label)&1 == 1 {
				break // this whole line is listed
			}
			seen.put(label, 1)
			steps = append(steps, s.Spread(label/s.cell)<<withinBits|uint64(label%s.cell))
		}
	}
	// Steps with the same place can then share a turn of each cell.
	slices.SortFunc(steps, func(a, b uint64) int { return int(a%(1<<withinBits)) - int(b%(1<<withinBits)) })
	return steps, ctx.Err()
}

// A visit is a cell with the words that are to be stepped from, or back from.
type visit struct {
	spread, words uint64
	at            uint32
}

// advance returns the words one step from the frontier, perhaps with some that are already reached.
// It takes each step from a batch of cells, so that its branches are foreseen.
func (s *space) advance(ctx context.Context, radius int, frontier, reached bitSet, steps []uint64, backward bool) (bitSet, error) {
	next, batch := s.newSet(), make([]visit, 0, min(max(pollWork/len(steps), 1), 1<<10))
	for at, number := uint32(0), uint32(0); at < s.size; {
		for batch = batch[:0]; at < s.size && len(batch) < cap(batch); at, number = at+s.cell, number+1 {
			words := frontier.get(at) & s.full
			if backward {
				words = ^reached.get(at) & s.full
			}
			if words != 0 && (!backward || s.lines == nil || s.lines.leads(at, s.cell)) {
				batch = append(batch, visit{s.Spread(number), words, at})
			}
		}
		if backward {
			s.stepBack(next, frontier, batch, steps)
		} else {
			s.stepOn(next, batch, steps)
		}
		progress := report.Progress{Task: "covering radius", Done: float64(at), Total: float64(s.size), Detail: fmt.Sprintf("at least %d", radius+1)}
		if err := report.Tell(ctx, progress); err != nil {
			return nil, err
		}
	}
	if backward && s.lines != nil {
		return next, s.lines.complete(ctx, next, s.size)
	}
	return next, nil
}

func (s *space) stepOn(next bitSet, batch []visit, steps []uint64) {
	turned, place := make([]uint64, len(batch)), uint64(1<<withinBits)
	for _, step := range steps {
		if place != step%(1<<withinBits) {
			place = step % (1 << withinBits)
			for i, v := range batch {
				turned[i] = s.turns[place].turn(v.words)
			}
		}
		for i, v := range batch {
			next.put(s.Sum(v.spread, step>>withinBits)*s.cell, turned[i])
		}
	}
}

// stepBack drops a cell once all its words are found. The steps are closed under negation, so they also lead back.
func (s *space) stepBack(next, frontier bitSet, batch []visit, steps []uint64) {
	for _, step := range steps {
		cells, back, kept := step>>withinBits, s.turns[s.negatives[step%(1<<withinBits)]], 0
		for _, v := range batch {
			found := v.words & back.turn(frontier.get(s.Sum(v.spread, cells)*s.cell)&s.full)
			next.put(v.at, found)
			v.words ^= found
			if batch[kept] = v; v.words != 0 {
				kept++
			}
		}
		if batch = batch[:kept]; kept == 0 {
			return
		}
	}
}

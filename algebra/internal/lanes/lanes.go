// Package lanes is what the decoders share that take several soft words at once, one in each lane of a vector.
package lanes

import (
	"context"
	"iter"
	"math"

	"gfrepl/algebra/field"
)

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg lanes

// Count is the number of words in a vector.
const Count = 16

// A Vector has one number of each word.
type Vector = [Count]int16

// A Scale holds ratios as multiples of 1/Unit, and has at most Largest of those.
type Scale struct{ Unit, Largest float64 }

// Round sets the nearest number to each ratio.
func (s Scale) Round(rounded []int16, ratios []float64) {
	for i := s.roundVectors(rounded, ratios); i < len(ratios); i++ {
		// Adding 1.5·2^52 leaves the nearest integer in the low bits.
		rounded[i] = int16(math.Float64bits(max(min(ratios[i]*s.Unit, s.Largest), -s.Largest) + 3<<51))
	}
}

// Deal puts the numbers at some places, which must exist, into a lane of vectors so far apart.
func Deal(vectors []Vector, apart, lane int, numbers []int16, places []int32) {
	for i := dealVectors(vectors, apart, lane, numbers, places); i < len(places); i++ {
		vectors[i*apart][lane] = numbers[places[i]]
	}
}

// DealMore is Deal, but adds them.
func DealMore(vectors []Vector, apart, lane int, numbers []int16, places []int32) {
	for i, place := range places {
		vectors[i*apart][lane] += numbers[place]
	}
}

// Pick returns the binary word whose bit i is bit order[i] of another, which must have it.
func Pick(word field.Vec, order []int32) field.Vec {
	picked := word.Field().NewVec(len(order))
	to, from := picked.Words(), word.Words()
	for i := pickVectors(to, from, order); i < len(order); i++ {
		to[i>>6] |= from[order[i]>>6] >> (order[i] & 63) & 1 << (i & 63)
	}
	return picked
}

// Suits reports whether rounding does a word no harm: no ratio is out of range, and few are lost or nearly so.
func (s Scale) Suits(ratios []float64) bool {
	const faintSteps, faintShare = 4, 8
	faint, known := 0, 0
	for _, ratio := range ratios {
		size := math.Abs(ratio) * s.Unit
		if !(size <= s.Largest) {
			return false
		} else if size == 0 {
			continue
		}
		if known++; size < faintSteps {
			faint++
		}
	}
	return faint <= known/faintShare
}

// Ratios returns the ratios in a lane.
func (s Scale) Ratios(vectors []Vector, lane int) []float64 {
	ratios, step := make([]float64, len(vectors)), 1/s.Unit
	for i := range vectors {
		ratios[i] = float64(vectors[i][lane&(Count-1)]) * step
	}
	return ratios
}

// Signs sets a binary word to 1 where a lane is negative, and reports whether the lane has a 0.
func Signs(word field.Vec, vectors []Vector, lane int) (tied bool) {
	var zeros uint64
	for w := range word.Words() {
		part, bits := vectors[64*w:min(64*w+64, len(vectors))], uint64(0)
		for j := len(part) - 1; j >= 0; j-- {
			x := uint64(uint16(part[j][lane&(Count-1)]))
			bits, zeros = bits<<1|x>>15, zeros|(x-1)
		}
		word.Words()[w] = bits
	}
	return zeros>>63 == 1
}

// A Decoder works in rounds on the words in its lanes.
type Decoder[T any] interface {
	// Load starts a word in a lane, and does not keep the slice.
	Load(lane int, ratios []float64) error
	Round()
	// Read returns the result in a lane if it is finished, after so many rounds.
	Read(lane, rounds int) (result T, finished bool)
}

// Run decodes words. One that is finished gives its lane to the next.
func Run[T any](ctx context.Context, d Decoder[T], words iter.Seq[[]float64]) (results []T, err error) {
	var number, rounds [Count]int
	var busy [Count]bool
	free := make([]int, Count)
	for lane := range free {
		free[lane] = lane
	}
	runUntil := func(freed int) error {
		for len(free) < freed {
			if err := ctx.Err(); err != nil {
				return err
			}
			d.Round()
			for lane := range Count {
				if !busy[lane] {
					continue
				}
				rounds[lane]++
				if result, finished := d.Read(lane, rounds[lane]); finished {
					results[number[lane]], busy[lane], free = result, false, append(free, lane)
				}
			}
		}
		return nil
	}
	for ratios := range words {
		lane := free[len(free)-1]
		if err := d.Load(lane, ratios); err != nil {
			return nil, err
		}
		number[lane], rounds[lane], busy[lane], free = len(results), 0, true, free[:len(free)-1]
		results = append(results, *new(T))
		if err := runUntil(1); err != nil {
			return nil, err
		}
	}
	err = runUntil(Count)
	return results, err
}

// Each decodes together the words that suit, and the others alone. The results are in the order of the words.
func Each[T any](words [][]float64, suits func([]float64) bool, together func(iter.Seq[[]float64]) ([]T, error), alone func([]float64) (T, error)) ([]T, error) {
	results := make([]T, len(words))
	var suited []int
	for i, ratios := range words {
		var err error
		if suits(ratios) {
			suited = append(suited, i)
		} else if results[i], err = alone(ratios); err != nil {
			return nil, err
		}
	}
	if suited == nil {
		return results, nil
	}
	found, err := together(func(yield func([]float64) bool) {
		for _, i := range suited {
			if !yield(words[i]) {
				return
			}
		}
	})
	for at, result := range found {
		results[suited[at]] = result
	}
	return results, err
}

// InTurn decodes words one at a time.
func InTurn[T any](words iter.Seq[[]float64], alone func([]float64) (T, error)) (results []T, err error) {
	for ratios := range words {
		result, err := alone(ratios)
		if err != nil {
			return nil, err
		}
		results = append(results, result)
	}
	return results, nil
}

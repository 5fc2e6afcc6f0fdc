package tanner

import (
	"math"
	"slices"

	"gfrepl/algebra/field"
)

// Certain stands for an infinite ratio. As many as a word has can be added up without
// overflow, so no Inf - Inf arises.
const Certain = 1e300

// Bounded returns a copy of the ratios, none larger than [Certain].
func Bounded(ratios []float64) []float64 {
	bounded := make([]float64, len(ratios))
	Bound(bounded, ratios)
	return bounded
}

// Bound is [Bounded] into a slice in hand.
func Bound(bounded, ratios []float64) {
	for i, x := range ratios {
		if bounded[i] = x; math.Abs(x) > Certain {
			bounded[i] = math.Copysign(Certain, x)
		}
	}
}

// Decide returns the likelier bit of each ratio, and 0 for a tie.
func Decide(binary *field.Field, ratios []float64) field.Vec {
	word := binary.NewVec(len(ratios))
	for w := range word.Words() {
		var bits uint64
		for _, x := range slices.Backward(ratios[64*w : min(64*w+64, len(ratios))]) {
			bits = bits<<1 | isNegative(x)
		}
		word.Words()[w] = bits
	}
	return word
}

// Zeros returns the positions of the ratios that decide nothing.
func Zeros(ratios []float64) (positions []int) {
	for i, x := range ratios {
		if x == 0 {
			positions = append(positions, i)
		}
	}
	return positions
}

func isNegative(x float64) uint64 {
	if x < 0 {
		return 1
	}
	return 0
}

// Ratios gives every bit of a word the same weight, and its erasures none.
func Ratios(word field.Vec, erasures []int, weight float64) []float64 {
	ratios := make([]float64, word.Len())
	for i := range ratios {
		ratios[i] = weight * (1 - 2*float64(bit(word, i)))
	}
	for _, i := range erasures {
		ratios[i] = 0
	}
	return ratios
}

// Disagreement returns the sum of |ratio| where a word is not the likelier bit. The
// likeliest word has the least.
func Disagreement(word field.Vec, ratios []float64) (sum float64) {
	for i, x := range ratios {
		if bit(word, i) != isNegative(x) {
			sum += min(math.Abs(x), Certain)
		}
	}
	return sum
}

// Shown rounds a ratio for a working.
func Shown(x float64) float64 {
	const places = 1e4
	if math.Abs(x) > 1/places && math.Abs(x) < places*places {
		return math.Round(x*places) / places
	}
	return x + 0 // which turns -0 into 0
}

// ShownAll rounds a list of ratios for a working.
func ShownAll(ratios []float64) []any {
	shown := make([]any, len(ratios))
	for i, x := range ratios {
		shown[i] = Shown(x)
	}
	return shown
}

// MostTies bounds the words that a [Likeliest] keeps.
const MostTies = 256

// Likeliest keeps the words of least cost among those that it is offered.
type Likeliest struct {
	Words []field.Vec
	Cost  float64
}

// rounding is the relative error within which two sums, such as 0.1 + 0.2 and 0.3, tie.
const rounding = 1e-13

// Limit returns the greatest cost that is worth offering.
func (l *Likeliest) Limit() float64 {
	switch len(l.Words) {
	case 0:
		return math.Inf(1)
	case MostTies:
		return math.Nextafter(l.Cost*(1-rounding), -1)
	}
	return l.Cost * (1 + rounding)
}

// Offer keeps the word if it is new, and as cheap as any so far.
func (l *Likeliest) Offer(word field.Vec, cost float64) {
	if cost > l.Limit() {
		return
	}
	if len(l.Words) == 0 || cost < l.Cost*(1-rounding) {
		l.Words, l.Cost = nil, cost
	}
	for _, kept := range l.Words {
		if kept.Equal(word) {
			return
		}
	}
	l.Words = append(l.Words, word)
}

package channel

import (
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/tanner"
)

// FromRatios returns what was received if its soft values are these ratios: their signs are the word, and a 0 is an erasure.
func FromRatios(ratios []float64) Received {
	return Received{Word: tanner.Decide(field.Binary(), ratios), Erasures: tanner.Zeros(ratios), Soft: ratios, weight: 1}
}

// Hard returns r without its samples. Its Ratios are then those of the channel that flips a bit as often as the noise does.
func (r Received) Hard() Received {
	if r.Soft != nil {
		// The weight is 2/sigma², and a bit flips with probability Q(1/sigma).
		p := math.Erfc(math.Sqrt(r.weight)/2) / 2
		r.Soft, r.weight = nil, math.Log((1-p)/p)
	}
	return r
}

// SoftOf returns the soft values of each word.
func SoftOf(words []Received) [][]float64 {
	soft := make([][]float64, len(words))
	for i, r := range words {
		soft[i] = r.Soft
	}
	return soft
}

package bike

import (
	"gfrepl/mceliece/internal/ct"
	"gfrepl/mceliece/internal/ring"
)

const (
	rounds = 5
	// grayGap is how far below the threshold a counter still makes its position gray.
	grayGap = 3
)

// A decoder is the Black-Gray-Flip decoder of Drucker, Gueron and Kostic. It takes the same steps whatever the data.
type decoder struct {
	Parameters
	*secrets
	multiplier ring.Multiplier
	counters   ring.Counters
	guess      pair
	residual   ring.Element // the syndrome of the errors that the guess lacks

	// observe, if not nil, is told of each step.
	observe func(residualWeight, threshold int, flips pair)
}

func (dk *DecapsulationKey) newDecoder(c0 ring.Element) *decoder {
	p := dk.public.params
	m := p.ring().Multiplier()
	return &decoder{
		Parameters: p, secrets: dk.secrets, multiplier: m, counters: m.Counters(),
		guess: pair{m.Zero(), m.Zero()}, residual: m.Product(c0, dk.checks[0]),
	}
}

// decode returns its guess at the errors, whether or not that has the syndrome.
func (d *decoder) decode() pair {
	majority := (d.d + 1) / 2
	for round := range rounds {
		// The compiler divides by a constant with a multiplication, which takes a fixed time.
		threshold := int((d.base + d.slope*uint64(d.residual.Weight())) / 1e8)
		threshold = ct.Select(ct.Less(threshold, majority), majority, threshold)
		var black, gray pair
		for b := range black {
			d.counters.Count(d.residual, d.positions[b])
			if black[b] = d.counters.AtLeast(threshold); round == 0 {
				gray[b] = d.counters.AtLeast(threshold - grayGap)
				gray[b].Add(black[b])
			}
		}
		d.flip(black, threshold, round+1 < rounds)
		if round == 0 {
			d.reconsider(black, majority+1)
			d.reconsider(gray, majority+1)
		}
	}
	return d.guess
}

// reconsider flips those of the candidates whose fresh counters reach the threshold.
func (d *decoder) reconsider(candidates pair, threshold int) {
	for b, marked := range candidates {
		d.counters.Count(d.residual, d.positions[b])
		for i, reached := range d.counters.AtLeast(threshold) {
			marked[i] &= reached
		}
	}
	d.flip(candidates, threshold, true)
}

// flip changes the guess, and the residual too if more steps follow.
func (d *decoder) flip(flips pair, threshold int, more bool) {
	if d.observe != nil {
		d.observe(d.residual.Weight(), threshold, flips)
	}
	for b := range flips {
		if d.guess[b].Add(flips[b]); more {
			d.multiplier.AddProduct(d.residual, flips[b], d.checks[b])
		}
	}
}

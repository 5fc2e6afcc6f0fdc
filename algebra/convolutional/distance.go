package convolutional

import (
	"context"
	"math/big"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

const (
	// maxSpectrumTerms bounds the length of a distance spectrum.
	maxSpectrumTerms = 1000
	// maxSpectrumCells bounds the counters, one for each state and recent weight, that a spectrum needs.
	maxSpectrumCells = 1 << 22
	// pollStates is the number of states between looks at the context.
	pollStates = 1 << 14
)

// IsCatastrophic reports whether finitely many channel errors can cause infinitely many message errors.
// That is so unless the generators' greatest common divisor is a power of x (Massey and Sain).
func (c *Code) IsCatastrophic(ctx context.Context, rec *report.Recorder) (bool, error) {
	common := poly.Zero(c.field)
	for _, g := range c.taps {
		var err error
		if common, err = poly.GCD(ctx, common, g, nil); err != nil {
			return false, err
		}
	}
	catastrophic := common.Coeffs().Weight() > 1
	rec.Heading("The greatest common divisor of the generators")
	if catastrophic {
		rec.Note("It is {}, which is not a power of $x$. Its reciprocal is a message of infinite weight whose codeword has finite weight, so the encoder is catastrophic.", common)
	} else {
		rec.Note("It is {}, a power of $x$, so the encoder is not catastrophic.", common)
	}
	return catastrophic, nil
}

// Term counts the paths of one weight that leave the zero state at a given step and return to it once.
type Term struct {
	Distance    int
	Paths       *big.Int
	InputWeight *big.Int // the total weight of those paths' messages
}

// tally counts paths into a state, and sums the weights of their messages.
type tally struct{ paths, inputs big.Int }

// extend adds the paths of from, each followed by one more input.
func (t *tally) extend(from *tally, input int) {
	t.paths.Add(&t.paths, &from.paths)
	t.inputs.Add(&t.inputs, &from.inputs)
	if input != 0 {
		t.inputs.Add(&t.inputs, &from.paths)
	}
}

// Spectrum returns the first count nonzero terms of the distance spectrum, from the free distance up.
// An encoder with no memory has only one.
func (c *Code) Spectrum(ctx context.Context, count int) ([]Term, error) {
	t, err := c.spectrumTrellis(ctx, count)
	if err != nil {
		return nil, err
	}
	weights := t.weights()
	order := t.silentOrder(weights)
	// A branch weighs at most n, so n+1 layers of tallies, indexed by weight modulo n+1, suffice.
	layers := make([][]tally, c.Outputs()+1)
	for i := range layers {
		layers[i] = make([]tally, t.states)
	}
	heaviest := 0
	follow := func(from *tally, branch, weight int) {
		weight += weights[t.block[branch]]
		heaviest = max(heaviest, weight)
		layers[weight%len(layers)][branch%t.states].extend(from, branch%t.q)
	}
	var start tally
	start.paths.SetInt64(1)
	for input := 1; input < t.q; input++ {
		follow(&start, input, 0)
	}
	var terms []Term
	for weight := 0; len(terms) < count && weight <= heaviest; weight++ {
		layer := layers[weight%len(layers)]
		for i, state := range order {
			if i%pollStates == 0 {
				if err := report.Tell(ctx, report.Progress{Task: "distance spectrum", Done: float64(len(terms)), Total: float64(count)}); err != nil {
					return nil, err
				}
			}
			for input := 0; input < t.q && layer[state].paths.Sign() > 0; input++ {
				follow(&layer[state], state*t.q+input, weight)
			}
		}
		if home := &layer[0]; home.paths.Sign() > 0 {
			terms = append(terms, Term{weight, new(big.Int).Set(&home.paths), new(big.Int).Set(&home.inputs)})
		}
		clear(layer)
	}
	return terms, nil
}

// spectrumTrellis returns the trellis, if count terms of the spectrum are finite and fit in memory.
func (c *Code) spectrumTrellis(ctx context.Context, count int) (*trellis, error) {
	if count < 1 || count > maxSpectrumTerms {
		return nil, report.Errorf("a distance spectrum has from 1 to %d terms, not %d", maxSpectrumTerms, count)
	}
	t, err := c.trellis()
	if err != nil {
		return nil, err
	}
	catastrophic, err := c.IsCatastrophic(ctx, nil)
	if err != nil {
		return nil, err
	}
	if catastrophic {
		return nil, report.Errorf("a catastrophic encoder has infinitely many paths of one weight, so it has no distance spectrum").
			Hint("divide the generators by their greatest common divisor")
	}
	return t, limit.CheckBig("the number of counters for the spectrum", big.NewInt(int64(t.states)*int64(c.Outputs()+1)), maxSpectrumCells)
}

// silentOrder lists the nonzero states so that every branch of weight 0 between them goes forwards.
// Such branches form no cycle unless the encoder is catastrophic.
func (t *trellis) silentOrder(weights []int) []int {
	waiting := make([]int, t.states)
	for branch := t.q; branch < len(t.block); branch++ {
		if weights[t.block[branch]] == 0 {
			waiting[branch%t.states]++
		}
	}
	var order []int
	for state := 1; state < t.states; state++ {
		if waiting[state] == 0 {
			order = append(order, state)
		}
	}
	for i := 0; i < len(order); i++ {
		for branch := order[i] * t.q; branch < (order[i]+1)*t.q; branch++ {
			if state := branch % t.states; state != 0 && weights[t.block[branch]] == 0 {
				if waiting[state]--; waiting[state] == 0 {
					order = append(order, state)
				}
			}
		}
	}
	return order
}

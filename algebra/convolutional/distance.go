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
// At rate 1/n that is so unless the generators' greatest common divisor is a power of x (Massey and Sain).
func (c *Code) IsCatastrophic(ctx context.Context, rec *report.Recorder) (bool, error) {
	if !c.isPlain() {
		return c.hasSilentMessage(ctx, rec)
	}
	common := poly.Zero(c.field)
	for _, g := range c.Taps() {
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

// hasSilentMessage looks in the state diagram for an endless path that sends nothing, though it has input.
func (c *Code) hasSilentMessage(ctx context.Context, rec *report.Recorder) (bool, error) {
	d, err := c.diagram()
	if err != nil {
		return false, err
	}
	rec.Heading("Loops of weight 0 in the state diagram")
	endless := d.endlessSilence()
	for node, isEndless := range endless {
		for i := 0; isEndless && i < d.fan; i++ {
			if e := d.edge(node, i); e.weight == 0 && endless[e.to] && d.input.block[e.branch] != 0 {
				rec.Note("The input {} in state {} is on an endless path that sends only zeros, so the encoder is catastrophic.",
					c.wordOf(d.input, int32(e.branch)), c.stateWord(node%d.states, d.q))
				return true, ctx.Err()
			}
		}
	}
	rec.Note("None has an input other than 0, so the encoder is not catastrophic.")
	return false, ctx.Err()
}

// Term counts the paths of one weight that leave the zero state at a given step and return to it once.
// For a punctured code it adds those of every step in a period.
type Term struct {
	Distance    int
	Paths       *big.Int
	InputWeight *big.Int // the total weight of those paths' messages
}

// Spectrum returns the first count nonzero terms of the distance spectrum, from the free distance up.
// An encoder with no memory has only one.
func (c *Code) Spectrum(ctx context.Context, count int) ([]Term, error) {
	d, order, err := c.spectrumDiagram(ctx, count)
	if err != nil {
		return nil, err
	}
	// A branch weighs at most n, so n+1 layers of tallies, indexed by weight modulo n+1, suffice.
	// One more tally has the path that has yet to start.
	layers := c.Outputs() + 1
	counts, start := newTallies(layers*d.nodes+1), layers*d.nodes
	counts.words[2*start] = 1
	heaviest, inputWeights := 0, d.input.weights(func(int) bool { return true })
	follow := func(from int, e edge, weight, layer int) {
		if layer += e.weight; layer >= layers {
			layer -= layers
		}
		heaviest = max(heaviest, weight+e.weight)
		counts.extend(layer*d.nodes+d.arrival(e), from, inputWeights[d.input.block[e.branch]])
	}
	for e := range d.departures {
		follow(start, e, 0, 0)
	}
	var terms []Term
	for weight := 0; len(terms) < count && weight <= heaviest; weight++ {
		layer := weight % layers
		home := layer * d.nodes
		for i, node := range order {
			if i%pollStates == 0 {
				if err := report.Tell(ctx, report.Progress{Task: "distance spectrum", Done: float64(len(terms)), Total: float64(count)}); err != nil {
					return nil, err
				}
			}
			if counts.isEmpty(home + node) {
				continue
			}
			for exit := range d.fan {
				follow(home+node, d.edge(node, exit), weight, layer)
			}
		}
		if !counts.isEmpty(home) {
			paths, inputs := counts.values(home)
			terms = append(terms, Term{weight, paths, inputs})
		}
		counts.empty(home, d.nodes)
	}
	return terms, nil
}

// spectrumDiagram returns the diagram and its silentOrder, if count terms of the spectrum are finite and fit in memory.
func (c *Code) spectrumDiagram(ctx context.Context, count int) (*diagram, []int, error) {
	if count < 1 || count > maxSpectrumTerms {
		return nil, nil, report.Errorf("a distance spectrum has from 1 to %d terms, not %d", maxSpectrumTerms, count)
	}
	d, err := c.diagram()
	if err != nil {
		return nil, nil, err
	}
	catastrophic, err := c.IsCatastrophic(ctx, nil)
	if err != nil {
		return nil, nil, err
	}
	hint := "divide the generators by their greatest common divisor"
	if !c.isPlain() {
		hint = "explain is_catastrophic(C) shows where"
	}
	if catastrophic {
		return nil, nil, report.Errorf("a catastrophic encoder has infinitely many paths of one weight, so it has no distance spectrum").Hint("%s", hint)
	}
	order := d.silentOrder()
	if len(order) < d.nodes-len(d.weights) {
		return nil, nil, report.Errorf("the encoder can go round states other than zero and send nothing, so it has infinitely many paths of one weight").
			Hint("cancel the factor that the feedback shares with the generators")
	}
	return d, order, limit.CheckBig("the number of counters for the spectrum", big.NewInt(int64(d.nodes)*int64(c.Outputs()+1)), maxSpectrumCells)
}

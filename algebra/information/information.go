// Package information measures sources and memoryless channels, in bits: entropy,
// mutual information, capacity, and the worst channel that a rate can bear.
package information

import (
	"context"
	"math"
	"slices"
	"strconv"

	"gfrepl/algebra/report"
)

// sumTolerance is how far from 1 the probabilities of a distribution may add up to.
const sumTolerance = 1e-6

// checkDistribution refuses numbers that are not probabilities with the sum 1.
func checkDistribution(what string, p []float64) error {
	sum := 0.0
	for _, x := range p {
		if !(x >= 0) {
			return report.Errorf("%s has the probability %s, which is below 0", what, decimal(x))
		}
		sum += x
	}
	if !(math.Abs(sum-1) <= sumTolerance) {
		return report.Errorf("the probabilities of %s add up to %.8g, not 1", what, sum).Hint("divide counts or rounded values by their sum")
	}
	return nil
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'g', 6, 64) }

func decimals(p []float64) []any {
	cells := make([]any, len(p))
	for i, x := range p {
		cells[i] = decimal(x)
	}
	return cells
}

// surprise returns -p log2 p, which is 0 at 0.
func surprise(p float64) float64 {
	if p == 0 || p == 1 {
		return 0
	}
	return -p * math.Log2(p)
}

func entropy(p []float64) (h float64) {
	for _, x := range p {
		h += surprise(x)
	}
	return h
}

// Entropy returns the entropy of a distribution.
func Entropy(p []float64, rec *report.Recorder) (float64, error) {
	if err := checkDistribution("the distribution", p); err != nil {
		return 0, err
	}
	h := entropy(p)
	if rec != nil {
		rec.Heading("Entropy in bits")
		table := rec.Table(report.Math("p"), report.Math("-log_2 p"), report.Math("-p log_2 p"))
		for _, x := range p {
			if x > 0 {
				table.Row(decimal(x), decimal(surprise(x)/x), decimal(surprise(x)))
			}
		}
		rec.Equation("H = {}", decimal(h))
	}
	return h, nil
}

// A Channel is discrete and memoryless. Row x is the distribution of the output when x is sent.
type Channel [][]float64

func (w Channel) check() error {
	if len(w) == 0 {
		return report.Errorf("a channel needs a row for each input, and this has none")
	}
	for x, row := range w {
		if len(row) != len(w[0]) {
			return report.Errorf("row %d of the channel has %d outputs, but row 0 has %d", x, len(row), len(w[0]))
		}
		if err := checkDistribution("row "+strconv.Itoa(x), row); err != nil {
			return report.Errorf("%v", err).Hint("row x lists the chance of each output when x is sent; if the columns do, transpose them")
		}
	}
	return nil
}

// A use is a channel's inputs drawn from a distribution.
type use struct {
	input, output []float64
	divergence    []float64 // of each row from the output
	information   float64   // the mean of those
}

func (w Channel) use(input []float64) use {
	u := use{input: input, output: make([]float64, len(w[0])), divergence: make([]float64, len(w))}
	for x, row := range w {
		for y, p := range row {
			u.output[y] += input[x] * p
		}
	}
	for x, row := range w {
		for y, p := range row {
			if p > 0 && u.output[y] > 0 {
				u.divergence[x] += p * math.Log2(p/u.output[y])
			}
		}
		u.information += input[x] * u.divergence[x]
	}
	u.information = max(u.information, 0)
	return u
}

// MutualInformation returns what the output tells of an input with the given distribution.
func (w Channel) MutualInformation(input []float64, rec *report.Recorder) (float64, error) {
	if err := w.check(); err != nil {
		return 0, err
	}
	if len(input) != len(w) {
		return 0, report.Errorf("the input has %d probabilities, but the channel has %d rows", len(input), len(w))
	}
	if err := checkDistribution("the input", input); err != nil {
		return 0, err
	}
	u := w.use(input)
	w.explain(u, rec)
	return u.information, nil
}

func (w Channel) explain(u use, rec *report.Recorder) {
	if rec == nil {
		return
	}
	rec.Heading("Mutual information")
	table, noise := rec.Table(report.Math("x"), report.Math("P(x)"), report.Math("H(Y | x)")), 0.0
	for x, row := range w {
		table.Row(x, decimal(u.input[x]), decimal(entropy(row)))
		noise += u.input[x] * entropy(row)
	}
	rec.Note("The output has the distribution {}.", decimals(u.output))
	rec.Equation("I(X; Y) = H(Y) - H(Y | X) = {} - {} = {}", decimal(entropy(u.output)), decimal(noise), decimal(u.information))
}

// ceiling bounds the capacity from above, as information does from below.
func (u use) ceiling() float64 { return slices.Max(u.divergence) }

// reweighted is Blahut and Arimoto's step, taken stride times as far.
func (u use) reweighted(stride float64) []float64 {
	const rarest = 1e-200 // an input that died out could not come back
	next, sum, top := make([]float64, len(u.input)), 0.0, u.ceiling()
	for x, p := range u.input {
		next[x] = max(p*math.Exp2(stride*(u.divergence[x]-top)), rarest)
		sum += next[x]
	}
	for x := range next {
		next[x] /= sum
	}
	return next
}

// Capacity returns the greatest mutual information, by Blahut and Arimoto's iteration.
func (w Channel) Capacity(ctx context.Context, rec *report.Recorder) (float64, error) {
	if err := w.check(); err != nil {
		return 0, err
	}
	// The bounds must meet to within this much for each round taken, so even the slowest channel ends.
	const tolerance = 1e-13
	rec.Heading("Blahut and Arimoto's iteration")
	rec.Note("Each round favours the inputs whose rows are furthest from the output's distribution. The capacity lies between the mean and the largest of those divergences.")
	table := rec.Table("round", "input", "at least", "at most")
	u, stride := w.use(slices.Repeat([]float64{1 / float64(len(w))}, len(w))), 1.0
	for round := 1; ; round++ {
		if rec != nil {
			table.Row(round, decimals(u.input), decimal(u.information), decimal(u.ceiling()))
		}
		if u.ceiling()-u.information <= tolerance*float64(round) {
			w.explain(u, rec)
			return u.information, nil
		}
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		// A stride of 1 always gains. A longer one is kept while it does, since a noisy channel needs very many short ones.
		if far := w.use(u.reweighted(2 * stride)); far.information > u.information {
			u, stride = far, 2*stride
		} else {
			u, stride = w.use(u.reweighted(1)), max(stride/4, 1)
		}
	}
}

// Package paths is the forward and backward passes of the BCJR algorithm on one word, in double precision.
//
// A metric is a likelihood, so that a branch needs no exponential or logarithm. For max-log it is a cost: the logarithm
// with its sign changed. A branch has a few bits, and a step gives the metric of a 0 and of a 1 for each.
package paths

import "math"

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg paths

// A Rule says how metrics combine.
type Rule struct{ MaxLog bool }

// Certain is the metric of a path that contradicts nothing.
func (r Rule) Certain() float64 {
	if r.MaxLog {
		return 0
	}
	return 1
}

// Impossible is the metric of no paths.
func (r Rule) Impossible() float64 {
	if r.MaxLog {
		return math.Inf(1)
	}
	return 0
}

// Metric returns the metric that has a logarithm.
func (r Rule) Metric(logarithm float64) float64 {
	if r.MaxLog {
		return -logarithm
	}
	return math.Exp(logarithm)
}

// Log inverts Metric.
func (r Rule) Log(metric float64) float64 {
	if r.MaxLog {
		return -metric
	}
	return math.Log(metric)
}

// Then returns the metric of one path and then another.
func (r Rule) Then(x, y float64) float64 {
	if r.MaxLog {
		return x + y
	}
	return x * y
}

// Inverse returns what undoes a metric in Then.
func (r Rule) Inverse(x float64) float64 {
	if r.MaxLog {
		return -x
	}
	return 1 / x
}

// Either returns the metric of two sets of paths together.
func (r Rule) Either(x, y float64) float64 {
	if r.MaxLog {
		return min(x, y)
	}
	return x + y
}

// A Branch has the number of its input, and of its label: the list of its bits.
type Branch struct{ From, To, Input, Label int32 }

// A Trellis is one step, and room to work.
type Trellis struct {
	Rule
	states, fan int
	branches    []Branch
	labels      [][]int32
	// masks has each branch's bits from the top down, if the trellis is one register that fills a vector.
	masks         []uint64
	gamma, latest []float64
}

// New takes the branches in an order in which, for one register, branch b leads from state b/2 to state b mod states.
// The first bit of such a branch must be its input.
func New(rule Rule, states int, branches []Branch, labels [][]int32) *Trellis {
	t := &Trellis{Rule: rule, states: states, fan: len(branches) / states, branches: branches, labels: labels, gamma: make([]float64, len(labels)), latest: make([]float64, states)}
	if t.fan == 2 && states >= 4 && t.bits() <= 64 {
		t.masks = make([]uint64, len(branches))
		for b, branch := range branches {
			for j, bit := range labels[branch.Label] {
				t.masks[b] |= uint64(bit) << (63 - j)
			}
		}
	}
	return t
}

func (t *Trellis) bits() int { return len(t.labels[0]) }

// Forwards takes a step for each item of all, and sets that to the metric of all the paths, which it takes out of the
// next row of alpha. The first row is given.
func (t *Trellis) Forwards(alpha, metrics, all []float64) {
	alpha, metrics = alpha[:(len(all)+1)*t.states], metrics[:len(all)*2*t.bits()]
	if t.forwardsVectors(alpha, metrics, all) {
		return
	}
	for step := range all {
		before, next := alpha[step*t.states:], alpha[(step+1)*t.states:][:t.states]
		t.prepare(metrics, step, next)
		for _, b := range t.branches {
			next[b.To] = t.Either(next[b.To], t.Then(before[b.From], t.gamma[b.Label]))
		}
		all[step] = t.level(next, next)
	}
}

// Backwards takes beta from after some steps to before them. For each input at each step,
// it sets byInput to the metric of the paths that have it.
func (t *Trellis) Backwards(beta, alpha, metrics, byInput []float64) {
	steps := len(byInput) / t.fan
	beta, alpha, metrics = beta[:t.states], alpha[:steps*t.states], metrics[:steps*2*t.bits()]
	if t.backwardsVectors(beta, alpha, metrics, byInput) {
		return
	}
	for step := steps - 1; step >= 0; step-- {
		before, earlier, through := alpha[step*t.states:], t.latest, byInput[step*t.fan:][:t.fan]
		t.prepare(metrics, step, earlier)
		t.Empty(through)
		for _, b := range t.branches {
			onward := t.Then(beta[b.To], t.gamma[b.Label])
			earlier[b.From], through[b.Input] = t.Either(earlier[b.From], onward), t.Either(through[b.Input], t.Then(before[b.From], onward))
		}
		t.level(beta, earlier)
	}
}

// Empty makes a row impossible.
func (r Rule) Empty(row []float64) {
	for i := range row {
		row[i] = r.Impossible()
	}
}

// prepare sets gamma for a step, and empties a row.
func (t *Trellis) prepare(metrics []float64, step int, row []float64) {
	metrics = metrics[step*2*t.bits():]
	for label, bits := range t.labels {
		gamma := t.Certain()
		for j, bit := range bits {
			gamma = t.Then(gamma, metrics[2*j+int(bit)])
		}
		t.gamma[label] = gamma
	}
	t.Empty(row)
}

// level copies a row without the metric of all its paths, and returns that.
func (r Rule) level(to, row []float64) float64 {
	all := r.Impossible()
	for _, x := range row {
		all = r.Either(all, x)
	}
	inverse := r.Inverse(all)
	for i, x := range row {
		to[i] = r.Then(x, inverse)
	}
	return all
}

package convolutional

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/survivor"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

const (
	// unreachable is the metric of a state that no path has entered; every real metric is far smaller.
	unreachable = int64(1) << 61
	// narrowUnreachable is the same for 32-bit metrics, which serve while a constraint length costs under half of it.
	narrowUnreachable = 1 << 30
	// wideScale bounds the cost of a soft value in 64-bit metrics, so that the longest word stays below unreachable.
	wideScale = 1 << 35
	// Soft values get 64-bit metrics if more than one in faintShare would have a 32-bit cost below faintCost.
	faintShare, faintCost = 8, 1 << 12
	// pollBranches is the number of branches between looks at the context.
	pollBranches = 1 << 20
)

// Viterbi returns a message whose codeword is nearest to received in Hamming distance.
// Erased positions count for nothing.
func (c *Code) Viterbi(ctx context.Context, received field.Vec, erasures []int, rec *report.Recorder) (Result, error) {
	if err := c.checkField(received); err != nil {
		return Result{}, err
	}
	erased, err := erasureMask(received.Len(), erasures)
	if err != nil {
		return Result{}, err
	}
	seen := evidence{symbols: received, largest: 1, cost: make([]int64, received.Len())}
	for i := range seen.cost {
		if !erased[i] {
			seen.cost[i] = 1
		}
	}
	return c.search(ctx, seen, rec)
}

// ViterbiSoft returns the likeliest message of a binary code, given a real value for each bit:
// positive for 0 and negative for 1, with the confidence as its size. Log-likelihood ratios and
// the samples of a Gaussian channel that sends 0 as +1 and 1 as -1 are both of that kind.
// Values are rounded to a common number of decimal places, which keeps at least 9 digits of the largest
// or at least 4 of nearly all.
func (c *Code) ViterbiSoft(ctx context.Context, values []float64, rec *report.Recorder) (Result, error) {
	if !c.field.IsBinary() {
		return Result{}, report.Errorf("soft decisions need a binary code, and this one is over %v", c.field)
	}
	largest := 0.0
	for i, v := range values {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return Result{}, report.Errorf("the soft value at position %d is too large", i)
		}
		largest = max(largest, math.Abs(v))
	}
	seen := evidence{symbols: c.field.NewVec(len(values)), cost: make([]int64, len(values)), unit: c.softUnit(values, largest)}
	seen.largest = int64(math.Round(largest / seen.unit))
	for i, v := range values {
		if v < 0 {
			seen.symbols.Set(i, field.One())
		}
		seen.cost[i] = int64(math.Round(math.Abs(v) / seen.unit))
	}
	return c.search(ctx, seen, rec)
}

// narrowCost is the largest cost of a symbol that 32-bit metrics can bear.
func (c *Code) narrowCost() int64 {
	return narrowUnreachable / 2 / int64(c.Outputs()) / int64(c.memory+1)
}

// softUnit returns the value of one unit of cost. It is a power of ten, so that sums of decimals tie exactly.
func (c *Code) softUnit(values []float64, largest float64) float64 {
	const smallest = 1e-300
	unitFor := func(scale int64) float64 {
		return math.Pow(10, math.Ceil(math.Log10(max(largest/float64(max(scale, 1)), smallest))))
	}
	unit, faint := unitFor(c.narrowCost()), 0
	for _, v := range values {
		if v != 0 && math.Abs(v) < faintCost*unit {
			faint++
		}
	}
	if faint > len(values)/faintShare {
		return unitFor(wideScale)
	}
	return unit
}

// evidence is what was received: the likeliest symbols, and the cost of a path's differing from each.
type evidence struct {
	symbols field.Vec
	cost    []int64
	largest int64   // of the costs
	unit    float64 // what a cost of 1 stands for in soft decoding; 0 in hard decoding
}

// price sets costs[i] to the cost of having sent blocks[i] at the given step.
func price[T int32 | int64](e *evidence, costs []T, blocks [][]int32, step int) {
	clear(costs)
	n := len(blocks[0])
	for j := range n {
		symbol, cost := int32(e.symbols.At(step*n+j).Uint64()), T(e.cost[step*n+j])
		for i, block := range blocks {
			differs := block[j] ^ symbol
			costs[i] += cost & T((differs|-differs)>>31)
		}
	}
}

// survivors records, for each step and state, which branch entered it and whether another tied.
// An entry is oldest<<1 | tied, where oldest is the register symbol that the step drops.
type survivors struct {
	width, stride int // bits an entry (a power of two), and words a step
	words         []uint64
}

func newSurvivors(t *trellis, steps int) (survivors, error) {
	s := survivors{width: 1 << bits.Len(uint(bits.Len(uint(t.q-1))))}
	s.stride = (t.states*s.width + 63) / 64
	if err := limit.CheckBytes("the surviving paths", float64(s.stride)*float64(steps), 64); err != nil {
		return s, err
	}
	s.words = make([]uint64, s.stride*steps)
	return s, nil
}

func (s survivors) row(step int) []uint64 { return s.words[step*s.stride:][:s.stride] }

func (s survivors) at(step, state int) (oldest int, tied bool) {
	bit := uint(state * s.width)
	entry := s.row(step)[bit/64] >> (bit % 64) & (1<<s.width - 1)
	return int(entry >> 1), entry&1 == 1
}

// search is the Viterbi algorithm: it keeps the cheapest path into each state, then traces the best one back.
func (c *Code) search(ctx context.Context, seen evidence, rec *report.Recorder) (Result, error) {
	steps, err := c.steps(seen.symbols.Len())
	if err != nil {
		return Result{}, err
	}
	t, err := c.trellis()
	if err != nil {
		return Result{}, err
	}
	kept, err := newSurvivors(t, steps)
	if err != nil {
		return Result{}, err
	}
	working := c.startWorking(t, seen, rec)
	var metrics []int64
	if t.q == 2 && t.states > 1 && seen.largest <= c.narrowCost() && rec == nil {
		metrics, err = t.sweepBinary(ctx, &seen, steps, kept)
	} else {
		metrics, err = t.sweep(ctx, &seen, steps, kept, working)
	}
	if err != nil {
		return Result{}, err
	}
	end, unique := 0, true
	if !c.tail {
		end, unique = cheapest(metrics)
	}
	branches, untied := t.traceBack(kept, steps, end)
	message := c.field.NewVec(steps - c.tailLength())
	for i := range message.Len() {
		message.Set(i, field.Label(uint64(uint32(branches[i])%uint32(t.q))))
	}
	result, err := c.result(ctx, message, unique && untied)
	if err == nil {
		working.finish(branches, end, metrics[end], result)
	}
	return result, err
}

// sweep runs the trellis forwards, and returns the metrics at its end.
func (t *trellis) sweep(ctx context.Context, seen *evidence, steps int, kept survivors, working *viterbiWorking) ([]int64, error) {
	metrics, next, costs := slices.Repeat([]int64{unreachable}, t.states), make([]int64, t.states), make([]int64, len(t.blocks))
	metrics[0] = 0
	err := t.eachStep(ctx, steps, func(step int) {
		price(seen, costs, t.blocks, step)
		t.advance(next, metrics, costs, kept.row(step), kept.width)
		metrics, next = next, metrics
		working.step(step, steps, metrics, kept)
	})
	return metrics, err
}

// sweepBinary is sweep for q = 2, on 32-bit metrics that wrap round. It returns them less that of state 0.
func (t *trellis) sweepBinary(ctx context.Context, seen *evidence, steps int, kept survivors) ([]int64, error) {
	metrics, next, costs := slices.Repeat([]int32{narrowUnreachable}, t.states), make([]int32, t.states), survivor.Costs(len(t.blocks))
	metrics[0] = 0
	err := t.eachStep(ctx, steps, func(step int) {
		price(seen, costs, t.blocks, step)
		t.butterflies.Step(next, metrics, costs, kept.row(step))
		metrics, next = next, metrics
	})
	relative := make([]int64, t.states)
	for state, metric := range metrics {
		relative[state] = int64(metric - metrics[0])
	}
	return relative, err
}

// eachStep takes the steps in order, and reports progress between runs of them.
func (t *trellis) eachStep(ctx context.Context, steps int, take func(step int)) error {
	run := max(1, pollBranches/len(t.block))
	for start := 0; start < steps; start += run {
		if err := report.Tell(ctx, report.Progress{Task: "Viterbi decoding", Done: float64(start), Total: float64(steps)}); err != nil {
			return err
		}
		for step := start; step < min(start+run, steps); step++ {
			take(step)
		}
	}
	return nil
}

// advance adds, compares and selects for one step.
func (t *trellis) advance(next, metrics, costs []int64, row []uint64, width int) {
	for state := range next {
		best, entry := int64(math.MaxInt64), 0
		for oldest := range t.q {
			branch := state + oldest*t.states
			switch metric := metrics[branch/t.q] + costs[t.block[branch]]; {
			case metric < best:
				best, entry = metric, oldest<<1
			case metric == best:
				entry |= 1
			}
		}
		next[state] = best
		row[state*width/64] |= uint64(entry) << (state * width % 64)
	}
}

// cheapest returns the first state of least metric, and whether it is the only one.
func cheapest(metrics []int64) (best int, unique bool) {
	unique = true
	for state := 1; state < len(metrics); state++ {
		if metrics[state] < metrics[best] {
			best, unique = state, true
		} else if metrics[state] == metrics[best] {
			unique = false
		}
	}
	return best, unique
}

// traceBack returns the branches of the survivor that ends in state, and whether it met no tie.
func (t *trellis) traceBack(kept survivors, steps, state int) (branches []int32, unique bool) {
	branches, unique = make([]int32, steps), true
	for step := steps - 1; step >= 0; step-- {
		oldest, tied := kept.at(step, state)
		branches[step] = int32(state + oldest*t.states)
		if state = int(branches[step] >> 1); t.q > 2 {
			state = int(branches[step]) / t.q
		}
		unique = unique && !tied
	}
	return branches, unique
}

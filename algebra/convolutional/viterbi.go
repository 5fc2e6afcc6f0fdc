package convolutional

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

const (
	// narrowUnreachable is the 32-bit metric of a state that no path has entered. Such metrics serve
	// while a constraint length costs under half of it.
	narrowUnreachable = 1 << 30
	// wideScale bounds the cost of an ordinary soft value in the other metrics, which are whole float64s, so that their sums are exact.
	wideScale = 1 << 35
	// Soft values get wide metrics if more than one in faintShare would have a 32-bit cost below faintCost.
	faintShare, faintCost = 8, 1 << 12
	// If more than one in lostShare would cost less than lostCost, the unit is chosen for those, and the rest are huge.
	lostShare, lostCost = 1 << 12, 16
	// certain is the size of the largest ratio or cost. No sum of them overflows.
	certain = 1e200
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
	seen := evidence{symbols: received, largest: 1, cost: make([]float64, received.Len())}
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
// or at least 4 of nearly all. Huge and infinite values do not drown the others.
func (c *Code) ViterbiSoft(ctx context.Context, values []float64, rec *report.Recorder) (Result, error) {
	largest, err := c.checkSoft(values)
	if err != nil {
		return Result{}, err
	}
	seen := evidence{symbols: signsOf(values), cost: make([]float64, len(values)), unit: c.softUnit(values, largest)}
	seen.largest = math.Round(largest / seen.unit)
	for i, v := range values {
		if seen.cost[i] = math.Round(math.Abs(v) / seen.unit); seen.cost[i] > certain {
			seen.cost[i] = certain
		}
	}
	return c.search(ctx, seen, rec)
}

// checkSoft returns the size of the largest soft value, up to certain.
func (c *Code) checkSoft(values []float64) (largest float64, err error) {
	if !c.field.IsBinary() {
		return 0, report.Errorf("soft decisions need a binary code, and this one is over %v", c.field)
	}
	for i, v := range values {
		if math.IsNaN(v) {
			return 0, report.Errorf("the soft value at position %d is not a number", i)
		} else if math.Abs(v) > largest {
			largest = math.Abs(v)
		}
	}
	return min(largest, certain), nil
}

// narrowCost is the largest cost of a symbol that 32-bit metrics can bear.
func (c *Code) narrowCost() int64 {
	return narrowUnreachable / 2 / int64(c.Outputs()) / int64(c.memory+1)
}

// softUnit returns the value of one unit of cost. It is a power of ten, so that sums of decimals tie exactly.
func (c *Code) softUnit(values []float64, largest float64) float64 {
	const smallest = 1e-300
	unitFor := func(size float64, scale int64) float64 {
		return math.Pow(10, math.Ceil(math.Log10(max(size/float64(max(scale, 1)), smallest))))
	}
	// below counts the values that are not 0 but under a size, and returns the largest of them.
	below := func(size float64) (count int, most float64) {
		for _, v := range values {
			if v != 0 && math.Abs(v) < size {
				count, most = count+1, max(most, math.Abs(v))
			}
		}
		return count, most
	}
	unit := unitFor(largest, c.narrowCost())
	faint, _ := below(faintCost * unit)
	if faint > len(values)/faintShare {
		unit = unitFor(largest, wideScale)
	}
	for faint > len(values)/lostShare && unit > 10*smallest {
		var most float64
		if faint, most = below(lostCost * unit); faint > len(values)/lostShare {
			// Ordinary values just above the lost ones must stay exact too, so this is half the digits of a wide cost.
			unit = unitFor(most, faintCost*lostCost)
		}
	}
	return unit
}

// evidence is what was received: the likeliest symbols, and the cost of a path's differing from each.
type evidence struct {
	symbols field.Vec
	cost    []float64
	largest float64 // of the costs
	unit    float64 // what a cost of 1 stands for in soft decoding; 0 in hard decoding
}

// price sets costs[i] to the cost of having sent blocks[i] at the given step.
func (e *evidence) price(costs []float64, blocks [][]int32, step int) {
	n := len(blocks[0])
	clear(costs)
	for j, cost := range e.cost[step*n:][:n] {
		symbol := int32(e.symbols.At(step*n + j).Uint64())
		for i, block := range blocks {
			differs := uint64(-int64(block[j]^symbol) >> 63)
			costs[i] += math.Float64frombits(math.Float64bits(cost) & differs)
		}
	}
}

// narrow sets what a 1 costs more than a 0, for each bit of a step, and returns the cost of all zeros.
func (e *evidence) narrow(values []int32, step int) (zeros int32) {
	bits := e.symbols.Words()
	for j := range values {
		at := step*len(values) + j
		isOne, cost := -int32(bits[at>>6]>>(at&63)&1), int32(e.cost[at])
		values[j], zeros = cost^isOne-isOne, zeros+cost&isOne
	}
	return zeros
}

// survivors records, for each step and state, which branch entered it and whether another tied.
// An entry is oldest<<1 | tied, where oldest is the symbols that the step drops from the registers.
type survivors struct {
	width, stride int // bits an entry (a power of two), and words a step
	words         []uint64
}

func newSurvivors(t *trellis, steps int) (survivors, error) {
	s := survivors{width: 1 << bits.Len(uint(bits.Len(uint(t.fan-1))))}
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

// A search is the Viterbi algorithm on one word: it keeps the cheapest path into each state, then traces the best one back.
type search struct {
	*trellis
	seen          evidence
	steps, inputs int // all the steps, and those before the tail
	kept          survivors
	entries       []entry // the branches into each state in turn, once advance needs them
}

// An entry is the state that a branch leaves, and the number of the block that it sends.
type entry struct{ from, block int32 }

func (c *Code) search(ctx context.Context, seen evidence, rec *report.Recorder) (Result, error) {
	steps, err := c.steps(seen.symbols.Len())
	if err != nil {
		return Result{}, err
	}
	seen.symbols, seen.cost = c.puncture.restoreWord(seen.symbols, steps), c.puncture.restore(seen.cost, steps)
	s := &search{seen: seen, steps: steps, inputs: steps - c.tailLength()}
	if s.trellis, err = c.trellis(); err != nil {
		return Result{}, err
	}
	if s.kept, err = newSurvivors(s.trellis, steps); err != nil {
		return Result{}, err
	}
	start, unique := 0, true
	if c.biting {
		if start, unique, err = c.bestCircle(ctx, s, rec); err != nil {
			return Result{}, err
		}
	}
	working := c.startWorking(s, rec)
	metrics, err := c.sweep(ctx, s, start, working)
	if err != nil {
		return Result{}, err
	}
	end := start
	if !c.tail && !c.biting {
		end, unique = cheapest(metrics)
	}
	branches, untied := s.traceBack(end)
	result, err := c.result(ctx, c.wordOf(s.input, branches[:s.inputs]...), unique && untied)
	if err == nil {
		working.finish(branches, end, metrics[end], result)
	}
	return result, err
}

// anyState starts a path in every state.
const anyState = -1

// bestCircle returns the state in which the cheapest path that ends as it starts does so, and whether it is the only one.
// Paths that may start anywhere bound each state's circles from below, so few states need a search of their own.
func (c *Code) bestCircle(ctx context.Context, s *search, rec *report.Recorder) (best int, unique bool, err error) {
	if err := c.checkCircle(ctx, s.steps); err != nil {
		return 0, false, err
	}
	bounds, err := c.sweep(ctx, s, anyState, nil)
	if err != nil {
		return 0, false, err
	}
	order := make([]int, s.states)
	for state := range order {
		order[state] = state
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(bounds[a], bounds[b]) })
	rec.Heading("The state to start and end in")
	rec.Note("A path that may start anywhere gives a bound. States are tried in its order, until it is above the best circle.")
	table, least := rec.Table("state", "bound", "best circle"), math.Inf(1)
	for _, state := range order {
		if bounds[state] > least {
			break
		}
		metrics, err := c.sweep(ctx, s, state, nil)
		if err != nil {
			return 0, false, err
		}
		if metrics[state] < least {
			best, least, unique = state, metrics[state], true
		} else if metrics[state] == least {
			unique = false
		}
		if rec != nil {
			table.Row(c.stateWord(state, s.q), s.seen.metric(bounds[state]), s.seen.metric(metrics[state]))
		}
	}
	return best, unique, nil
}

// sweep runs the trellis forwards from a state, and returns the metrics at its end.
func (c *Code) sweep(ctx context.Context, s *search, start int, working *viterbiWorking) ([]float64, error) {
	clear(s.kept.words)
	// In fewer steps than the register is long, some states are never reached.
	if s.fan == 2 && s.states > 1 && s.seen.largest <= float64(c.narrowCost()) && working == nil && (!c.biting || s.steps >= c.memory) {
		return s.sweepBinary(ctx, start)
	}
	metrics, next, costs := startingMetrics(s.states, start, math.Inf(1)), make([]float64, s.states), make([]float64, len(s.sent.blocks))
	s.listEntries()
	// What every path has paid is set aside, so that it does not round their differences away.
	paid := 0.0
	err := s.eachStep(ctx, func(step int) {
		s.seen.price(costs, s.sent.blocks, step)
		least := s.advance(next, metrics, costs, step)
		metrics, next = next, metrics
		if least > wideScale {
			paid += least
			for state := range metrics {
				metrics[state] -= least
			}
		}
		working.step(step, metrics, paid)
	})
	if c.biting || working != nil {
		for state := range metrics {
			metrics[state] += paid
		}
	}
	return metrics, err
}

func startingMetrics[T int32 | float64](states, start int, unreachable T) []T {
	if start == anyState {
		return make([]T, states)
	}
	metrics := slices.Repeat([]T{unreachable}, states)
	metrics[start] = 0
	return metrics
}

// sweepBinary is sweep for one binary register, on 32-bit metrics that wrap round.
func (s *search) sweepBinary(ctx context.Context, start int) ([]float64, error) {
	metrics, next := startingMetrics[int32](s.states, start, narrowUnreachable), make([]int32, s.states)
	values := make([]int32, len(s.sent.blocks[0]))
	costs := s.butterflies.Costs(len(values))
	first := int64(metrics[0]) // the metric of state 0, unwrapped
	err := s.eachStep(ctx, func(step int) {
		zeros := s.seen.narrow(values, step)
		s.butterflies.Step(next, metrics, values, costs, s.kept.row(step))
		first += int64(next[0] + zeros - metrics[0])
		metrics, next = next, metrics
	})
	unwrapped := make([]float64, s.states)
	for state, metric := range metrics {
		unwrapped[state] = float64(first + int64(metric-metrics[0]))
	}
	return unwrapped, err
}

// eachStep takes the steps in order, and reports progress between runs of them.
func (s *search) eachStep(ctx context.Context, take func(step int)) error {
	run, steps := max(1, pollBranches/len(s.sent.block)), s.steps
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

func (s *search) listEntries() {
	if s.entries != nil {
		return
	}
	s.entries = make([]entry, 0, s.states*s.fan)
	for state := range s.states {
		for branch := state; branch < len(s.sent.block); branch += s.states {
			s.entries = append(s.entries, entry{int32(s.from(branch)), s.sent.block[branch]})
		}
	}
}

// advance adds, compares and selects for one step, and returns the least metric.
// Metrics are not negative, so their bits are in the same order, and comparing those needs no jumps.
func (s *search) advance(next, metrics, costs []float64, step int) float64 {
	const infinite = 0x7ff << 52
	row, width, least, inTail := s.kept.row(step), s.kept.width, uint64(infinite), step >= s.inputs
	for state := range next {
		best, chosen := uint64(infinite), uint64(0)
		for oldest, e := range s.entries[state*s.fan:][:s.fan] {
			if inTail && state+oldest*s.states != s.exit(int(e.from), 0) {
				continue
			}
			metric := math.Float64bits(metrics[e.from] + costs[e.block])
			isLess, isEqual := uint64(int64(metric-best)>>63), ((metric^best)-1)>>63
			chosen ^= (chosen ^ uint64(oldest)<<1) & isLess
			best, chosen = best+(metric-best)&isLess, chosen|isEqual
		}
		next[state], least = math.Float64frombits(best), min(least, best)
		row[state*width>>6] |= chosen << (state * width & 63)
	}
	return math.Float64frombits(least)
}

// cheapest returns the first state of least metric, and whether it is the only one.
func cheapest(metrics []float64) (best int, unique bool) {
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
func (s *search) traceBack(state int) (branches []int32, unique bool) {
	branches = make([]int32, s.steps)
	kept, ties := s.kept, uint64(0)
	for step := s.steps - 1; step >= 0; step-- {
		bit := state * kept.width
		chosen := kept.words[step*kept.stride+bit>>6] >> (bit & 63) & (1<<(kept.width&63) - 1)
		branch := state + int(chosen>>1)*s.states
		branches[step], state, ties = int32(branch), s.from(branch), ties|chosen
	}
	return branches, ties&1 == 0
}

package convolutional

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/internal/paths"
	"gfrepl/algebra/limit"
)

// A quickBCJR is the decoder for when no working is wanted.
type quickBCJR struct {
	*bcjr
	paths.Rule
	passes *paths.Trellis
	// A branch's bits are its inputs and outputs, and if barsExits a 1 where a tail cannot take it.
	// With one register, only the paths that a tail can take end in state 0 anyway.
	bits                  int
	barsExits             bool
	metrics, all, byInput []float64 // at each step
}

// newQuick returns nil if its tables would not fit in memory.
func (b *bcjr) newQuick() *quickBCJR {
	q := &quickBCJR{bcjr: b, Rule: paths.Rule{MaxLog: b.maxLog}, bits: b.code.Inputs() + b.code.Outputs(), barsExits: b.fan > 2 && b.code.tail}
	if q.barsExits {
		q.bits++
	}
	if limit.CheckBytes("the metrics", float64(b.steps)*float64(2*q.bits+1+b.fan), 64) != nil {
		return nil
	}
	q.metrics, q.all, q.byInput = make([]float64, 2*q.bits*b.steps), make([]float64, b.steps), make([]float64, b.fan*b.steps)
	branches, labelOf := make([]paths.Branch, len(b.sent.block)), map[[3]int32]int32{}
	var labels [][]int32
	for i := range branches {
		branch := b.exit(i/b.fan, i%b.fan)
		kind := [3]int32{b.input.block[branch], b.sent.block[branch]}
		if q.barsExits && i%b.fan > 0 {
			kind[2] = 1
		}
		label, isKnown := labelOf[kind]
		if !isKnown {
			label = int32(len(labels))
			labelOf[kind], labels = label, append(labels, slices.Concat(b.input.of(branch), b.sent.of(branch), kind[2:])[:q.bits])
		}
		branches[i] = paths.Branch{From: int32(i / b.fan), To: int32(b.to(branch)), Input: kind[0], Label: label}
	}
	q.passes = paths.New(q.Rule, b.states, branches, labels)
	return q
}

// run is bcjr.run, unless a likelihood that underflowed might have mattered.
func (q *quickBCJR) run(ctx context.Context, posterior []float64) (ok bool, err error) {
	q.setMetrics()
	for i := range q.sums {
		q.Empty(q.sums[i][:])
	}
	best, faintest := math.Inf(-1), 1.0
	for start := range q.starts() {
		total, err := q.sweep(ctx, start)
		if err != nil || !(total > math.Inf(-1)) && !q.MaxLog {
			return false, err
		} else if math.IsInf(total, -1) {
			continue
		}
		if total > best && start > 0 {
			share := q.Metric(best - total)
			for i, sum := range q.sums {
				q.sums[i] = [2]float64{q.Then(sum[0], share), q.Then(sum[1], share)}
			}
		}
		best = max(best, total)
		faintest = min(faintest, q.gather(q.Metric(total-best)))
	}
	// What underflowed at a step is under 10^-308, where all the paths have at least faintest. It must be far less than any sum.
	const safe, rounding = 1e-280, 1e-12
	for i, sum := range q.sums {
		if q.MaxLog {
			posterior[i] = sum[1] - sum[0]
		} else if !(min(sum[0], sum[1])*faintest >= safe) {
			return false, nil
		} else if posterior[i] = math.Log(sum[0] / sum[1]); math.Abs(posterior[i]) <= rounding {
			posterior[i] = 0
		}
	}
	return true, nil
}

func (q *quickBCJR) setMetrics() {
	// set gives metrics to so many bits of each step, from the first. Those that have no ratio contradict nothing.
	set := func(first, count int, ratios []float64) {
		rule, metrics := q.Rule, q.metrics
		for j := range count {
			for at, i := 2*(first+j), j; at < len(metrics); at, i = at+2*q.bits, i+count {
				var ratio float64
				if i < len(ratios) {
					ratio = ratios[i]
				}
				likelier := int(math.Float64bits(ratio) >> 63)
				metrics[at+likelier], metrics[at+1-likelier] = rule.Certain(), rule.Metric(-math.Abs(bounded(ratio, certain)))
			}
		}
	}
	set(0, q.code.Inputs(), q.prior)
	set(q.code.Inputs(), q.code.Outputs(), q.ratios)
	if q.barsExits {
		set(q.bits-1, 1, nil)
		for step := q.inputs; step < q.steps; step++ {
			q.metrics[2*q.bits*(step+1)-1] = q.Impossible()
		}
	}
}

// sweep sets byInput for the paths from a state. For a tail-biting code it returns the logarithm of their likelihood.
func (q *quickBCJR) sweep(ctx context.Context, start int) (total float64, err error) {
	q.Empty(q.beta)
	q.beta[start] = q.Certain()
	copy(q.alpha, q.beta)
	for first := 0; first < q.steps && err == nil; first, err = first+q.pollSteps, ctx.Err() {
		q.passes.Forwards(q.alpha[first*q.states:], q.metrics[first*2*q.bits:], q.all[first:min(first+q.pollSteps, q.steps)])
	}
	if q.code.biting {
		for _, all := range q.all {
			total += q.Log(all)
		}
		total += q.Log(q.alphaAt(q.steps)[start])
	} else if !q.code.tail {
		for state := range q.beta {
			q.beta[state] = q.Certain()
		}
	}
	for end := q.steps; end > 0 && err == nil; end, err = end-q.pollSteps, ctx.Err() {
		first := max(end-q.pollSteps, 0)
		q.passes.Backwards(q.beta, q.alpha[first*q.states:], q.metrics[first*2*q.bits:], q.byInput[first*q.fan:end*q.fan])
	}
	return total, err
}

// gather adds byInput to the sums of the message bits, scaled to the share. It returns the least that all the paths have at a step.
func (q *quickBCJR) gather(share float64) (least float64) {
	rule, k := q.Rule, q.code.Inputs()
	least = 1
	for step := range q.steps {
		byInput, all := q.byInput[step*q.fan:][:q.fan], rule.Impossible()
		for _, through := range byInput {
			all = rule.Either(all, through)
		}
		if least = min(least, all); step >= q.inputs {
			continue
		}
		inverse, sums := rule.Inverse(all), q.sums[step*k:]
		for i, through := range byInput {
			through = rule.Then(rule.Then(through, inverse), share)
			for j, bit := range q.input.blocks[i] {
				sums[j][bit&1] = rule.Either(sums[j][bit&1], through)
			}
		}
	}
	return least
}

package convolutional

import (
	"math"
	"strconv"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// maxStateColumns is the most states that the table of metrics gives a column each.
const maxStateColumns = 16

// viterbiWorking records a Viterbi search. A nil one records nothing.
type viterbiWorking struct {
	code    *Code
	trellis *trellis
	seen    evidence
	rec     *report.Recorder
	table   *report.Table
}

func (c *Code) startWorking(t *trellis, seen evidence, rec *report.Recorder) *viterbiWorking {
	if rec == nil {
		return nil
	}
	rec.Heading("Viterbi metrics")
	if seen.unit == 0 {
		rec.Note("A state is the register, newest symbol first. Its metric is the least distance from the received word of a path into it.")
	} else {
		rec.Note("A state is the register, newest bit first. A path pays the size of each value whose sign it contradicts, and a state's metric is the least that a path into it pays.")
	}
	header := []any{"step", "received"}
	if t.states <= maxStateColumns {
		for state := range t.states {
			header = append(header, c.stateWord(state, t.q))
		}
	} else {
		rec.Note("Of the {} states, the best at each step is shown.", t.states)
		header = append(header, "best state", "metric")
	}
	return &viterbiWorking{code: c, trellis: t, seen: seen, rec: rec, table: rec.Table(header...)}
}

func (w *viterbiWorking) step(step, steps int, metrics []int64, kept survivors) {
	if w == nil {
		return
	}
	// During the tail only states whose newest symbols are 0 can still end at 0.
	stride := 1
	for range step + 1 - (steps - w.code.tailLength()) {
		stride *= w.trellis.q
	}
	cells := []any{step + 1, w.received(step)}
	if len(metrics) > maxStateColumns {
		best := 0
		for state := 0; state < len(metrics); state += stride {
			if metrics[state] < metrics[best] {
				best = state
			}
		}
		w.table.Row(append(cells, w.code.stateWord(best, w.trellis.q), w.metric(metrics[best]))...)
		return
	}
	for state, metric := range metrics {
		_, tied := kept.at(step, state)
		switch {
		case metric >= unreachable || state%stride != 0:
			cells = append(cells, "-")
		case tied:
			cells = append(cells, report.Prose("{} (tie)", w.metric(metric)))
		default:
			cells = append(cells, w.metric(metric))
		}
	}
	w.table.Row(cells...)
}

// received is the table cell for one block of the evidence.
func (w *viterbiWorking) received(step int) any {
	n := w.code.Outputs()
	block := w.seen.symbols.Slice(step*n, (step+1)*n)
	parts, plain := make([]any, n), w.seen.unit == 0
	for j, cost := range w.seen.cost[step*n:][:n] {
		switch {
		case w.seen.unit != 0 && block.At(j).IsOne():
			parts[j] = w.metric(-cost)
		case w.seen.unit != 0:
			parts[j] = w.metric(cost)
		case cost == 0:
			parts[j], plain = "?", false
		default:
			parts[j] = w.code.field.Value(block.At(j))
		}
	}
	if plain {
		return block
	}
	return parts
}

// metric is the table cell for a cost: an integer, or a decimal in soft decoding.
func (w *viterbiWorking) metric(cost int64) any {
	if w.seen.unit == 0 {
		return int(cost)
	}
	return strconv.FormatFloat(float64(cost)/math.Pow(w.seen.unit, -1), 'g', 8, 64)
}

func (w *viterbiWorking) finish(branches []int32, end int, metric int64, result Result) {
	if w == nil {
		return
	}
	c, q := w.code, w.trellis.q
	w.rec.Heading("Trace back")
	if c.tail {
		w.rec.Note("The tail ends in state {}, whose metric is {}.", c.stateWord(end, q), w.metric(metric))
	} else {
		w.rec.Note("There is no tail, so the path ends in the best state, {}, whose metric is {}.", c.stateWord(end, q), w.metric(metric))
	}
	path := w.rec.Table("step", "from", "input", "sent", "to")
	for step, branch := range branches {
		input := c.field.Value(field.Label(uint64(int(branch) % q)))
		sent := result.Codeword.Slice(step*c.Outputs(), (step+1)*c.Outputs())
		path.Row(step+1, c.stateWord(int(branch)/q, q), input, sent, c.stateWord(int(branch)%w.trellis.states, q))
	}
	if !result.Unique {
		w.rec.Note("Another path has the same metric, so this is one of several equally good messages.")
	}
	w.rec.Equation("m = {}", result.Message)
}

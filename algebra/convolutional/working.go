package convolutional

import (
	"math"
	"strconv"

	"gfrepl/algebra/report"
)

// maxStateColumns is the most states that the table of metrics gives a column each.
const maxStateColumns = 16

// softConvention opens the working of a soft decoder.
const softConvention = "A soft value is ln(P(0)/P(1)), so a positive one stands for 0."

// viterbiWorking records a Viterbi search. A nil one records nothing.
type viterbiWorking struct {
	*search
	code  *Code
	rec   *report.Recorder
	table *report.Table
}

func (c *Code) startWorking(s *search, rec *report.Recorder) *viterbiWorking {
	if rec == nil {
		return nil
	}
	rec.Heading("Viterbi metrics")
	if s.seen.unit == 0 {
		rec.Note("A state is the register, newest symbol first. Its metric is the least distance from the received word of a path into it.")
	} else {
		rec.Note(softConvention)
		rec.Note("A state is the register, newest bit first. A path pays the size of each value whose sign it contradicts, and a state's metric is the least that a path into it pays.")
	}
	if !c.puncture.isNone() {
		rec.Note("A punctured symbol counts as erased.")
	}
	header := []any{"step", "received"}
	if s.states <= maxStateColumns {
		for state := range s.states {
			header = append(header, c.stateWord(state, s.q))
		}
	} else {
		rec.Note("Of the {} states, the best at each step is shown.", s.states)
		header = append(header, "best state", "metric")
	}
	return &viterbiWorking{code: c, search: s, rec: rec, table: rec.Table(header...)}
}

func (w *viterbiWorking) step(step int, metrics []float64, paid float64) {
	if w == nil {
		return
	}
	cells := []any{step + 1, w.received(step)}
	if len(metrics) > maxStateColumns {
		best, _ := cheapest(metrics)
		w.table.Row(append(cells, w.code.stateWord(best, w.q), w.seen.metric(paid+metrics[best]))...)
		return
	}
	for state, metric := range metrics {
		cell := w.seen.metric(paid + metric)
		if _, tied := w.kept.at(step, state); tied && !math.IsInf(metric, 1) {
			cell = report.Prose("{} (tie)", cell)
		}
		cells = append(cells, cell)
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
			parts[j] = w.seen.metric(-cost)
		case w.seen.unit != 0:
			parts[j] = w.seen.metric(cost)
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
func (e *evidence) metric(cost float64) any {
	switch {
	case math.IsInf(cost, 1):
		return "-"
	case e.unit == 0:
		return int(cost)
	}
	return strconv.FormatFloat(cost/math.Pow(e.unit, -1)+0, 'g', 8, 64)
}

func (w *viterbiWorking) finish(branches []int32, end int, metric float64, result Result) {
	if w == nil {
		return
	}
	c, q := w.code, w.q
	w.rec.Heading("Trace back")
	if c.tail {
		w.rec.Note("The tail ends in state {}, whose metric is {}.", c.stateWord(end, q), w.seen.metric(metric))
	} else if c.biting {
		w.rec.Note("The path ends as it starts, in state {}, whose metric is {}.", c.stateWord(end, q), w.seen.metric(metric))
	} else {
		w.rec.Note("There is no tail, so the path ends in the best state, {}, whose metric is {}.", c.stateWord(end, q), w.seen.metric(metric))
	}
	path := w.rec.Table("step", "from", "input", "sent", "to")
	for step, branch := range branches {
		b := c.branch(w.trellis, branch)
		path.Row(step+1, c.stateWord(b.From, q), c.inputCell(w.trellis, branch), c.puncture.apply(b.Sent, step), c.stateWord(b.To, q))
	}
	if !result.Unique {
		w.rec.Note("Another path has the same metric, so this is one of several equally good messages.")
	}
	w.rec.Equation("m = {}", result.Message)
}

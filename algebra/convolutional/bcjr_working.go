package convolutional

import (
	"math"
	"slices"
	"strconv"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// bcjrWorking records the tables of BCJR decoding. A nil one records nothing.
type bcjrWorking struct {
	*bcjr
	rec         *report.Recorder
	gamma, beta *report.Table
}

func (b *bcjr) startWorking(rec *report.Recorder) *bcjrWorking {
	if rec == nil {
		return nil
	}
	rec.Heading("BCJR, in natural logarithms")
	rec.Note(softConvention)
	rec.Note("A state is the register, newest bit first. A branch's $γ$ is half the sum of the ratios of its bits, taken with + for a 0 and - for a 1. $α$ sums the paths into a state and $β$ those out of it, and each row of them is shifted so that its largest is 0.")
	if b.maxLog {
		rec.Note("In max-log, a sum of paths is taken as its likeliest.")
	}
	return &bcjrWorking{bcjr: b, rec: rec}
}

// logCell writes a logarithm or a ratio to four places.
func logCell(x float64) any {
	const places, huge = 1e4, 1e9
	switch {
	case math.IsInf(x, -1):
		return "-"
	case math.Abs(x) > huge:
		return strconv.FormatFloat(x, 'g', 6, 64)
	}
	return strconv.FormatFloat(math.Round(x*places)/places+0, 'f', -1, 64)
}

// start records alpha for the paths from one state, and opens the tables that step fills.
func (w *bcjrWorking) start(start int, total float64) {
	if w == nil {
		return
	}
	w.gamma, w.beta = nil, nil
	if w.code.biting {
		if w.states > maxStateColumns {
			return
		}
		w.rec.Heading("The paths that start and end in state {}, whose likelihood has the logarithm {}", w.code.stateWord(start, w.q), logCell(total))
	}
	if w.steps > limit.Steps {
		w.rec.Note("There are too many steps to tabulate.")
		return
	}
	if len(w.sent.block) <= 2*maxStateColumns {
		w.rec.Heading("$γ$ of each branch")
		header := []any{"step"}
		for i := range w.sent.block {
			b := w.code.branch(w.trellis, int32(w.exit(i/w.fan, i%w.fan)))
			header = append(header, report.Prose("{}→{}", w.code.stateWord(b.From, w.q), w.code.stateWord(b.To, w.q)))
		}
		w.gamma = w.rec.Table(header...)
	}
	alpha := w.stateTable("$α$, forwards")
	for step := range w.steps + 1 {
		alpha.Row(w.stateRow(step, w.alphaAt(step))...)
	}
	w.beta = w.stateTable("$β$, backwards")
}

func (w *bcjrWorking) stateTable(heading string) *report.Table {
	w.rec.Heading(heading)
	header := []any{"after step"}
	if w.states > maxStateColumns {
		return w.rec.Table(append(header, "likeliest state")...)
	}
	for state := range w.states {
		header = append(header, w.code.stateWord(state, w.q))
	}
	return w.rec.Table(header...)
}

func (w *bcjrWorking) stateRow(step int, logs []float64) []any {
	cells := []any{step}
	if w.states > maxStateColumns {
		return append(cells, w.code.stateWord(slices.Index(logs, 0), w.q))
	}
	for _, x := range logs {
		cells = append(cells, logCell(x))
	}
	return cells
}

// step records gamma at a step and beta after it. The steps come last first, and end with -1.
func (w *bcjrWorking) step(step, exits int) {
	if w == nil || w.beta == nil {
		return
	}
	w.beta.Row(w.stateRow(step+1, w.bcjr.beta)...)
	if w.gamma == nil {
		return
	}
	if step < 0 {
		slices.Reverse(w.gamma.Rows)
		return
	}
	// The decoder charges for contradictions, which is the books' gamma less half the sizes of all the ratios.
	n, k, half := w.code.Outputs(), w.code.Inputs(), 0.0
	ratios := w.ratios[step*n:][:n]
	if w.prior != nil && step < w.inputs {
		ratios = slices.Concat(ratios, w.prior[step*k:][:k])
	}
	for _, ratio := range ratios {
		half += min(math.Abs(ratio), certain) / 2
	}
	cells := []any{step + 1}
	for i := range w.sent.block {
		gamma := math.Inf(-1)
		if state, exit := i/w.fan, i%w.fan; exit < exits && !math.IsInf(w.alphaAt(step)[state], -1) {
			gamma = w.bcjr.gamma(w.exit(state, exit)) + half
		}
		cells = append(cells, logCell(gamma))
	}
	w.gamma.Row(cells...)
}

func (w *bcjrWorking) finish(posterior []float64) {
	if w == nil {
		return
	}
	w.rec.Heading("The ratio of each message bit")
	w.rec.Note("Sum $α + γ + β$ over the branches whose input is 0, and over those whose input is 1, and subtract.")
	table := w.rec.Table("bit", "for 0", "for 1", "ratio", "decision")
	for i, ratio := range posterior[:min(len(posterior), limit.Steps)] {
		table.Row(i, logCell(w.sums[i][0]), logCell(w.sums[i][1]), logCell(ratio), decision(ratio))
	}
}

func decision(ratio float64) any {
	switch {
	case ratio < 0:
		return 1
	case ratio == 0:
		return "0 (tie)"
	}
	return 0
}

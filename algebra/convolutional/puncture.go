package convolutional

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// A puncturing says which of the n symbols of each step are sent. It repeats from the first step to the last, tail included.
type puncturing struct {
	n      int
	sent   []bool // for each symbol of a period, step by step; nil if all are
	before []int  // the symbols sent before each step of a period, and in all of it
}

// newPuncturing takes a row for each of n outputs, for steps of k inputs.
func newPuncturing(rows [][]bool, k, n int) (puncturing, error) {
	none := puncturing{n: n, before: []int{0, n}}
	if rows == nil {
		return none, nil
	}
	if len(rows) != n {
		return none, report.Errorf("the puncturing needs a word for each of the %d outputs, but has %d", n, len(rows)).
			Hint("as in ['110', '101'], where 1 keeps that output's symbol at that step")
	}
	period := len(rows[0])
	if period == 0 || slices.ContainsFunc(rows, func(row []bool) bool { return len(row) != period }) {
		return none, report.Errorf("the words of the puncturing must have one length, its period, of at least 1")
	}
	p := puncturing{n: n, before: []int{0}}
	for step := range period {
		count := 0
		for _, row := range rows {
			if p.sent = append(p.sent, row[step]); row[step] {
				count++
			}
		}
		if count == 0 {
			return none, report.Errorf("the puncturing sends nothing at step %d, so a word's length would not give its message's", step)
		}
		p.before = append(p.before, p.before[step]+count)
	}
	switch total := p.before[period]; {
	case total < k*period:
		return none, report.Errorf("the puncturing sends %d symbols for %d of the message, so messages would be lost", total, k*period)
	case total == n*period:
		return none, nil
	}
	return p, nil
}

func (p puncturing) isNone() bool { return p.sent == nil }

func (p puncturing) period() int { return len(p.before) - 1 }

func (p puncturing) sends(step, j int) bool { return p.isNone() || p.sent[step%p.period()*p.n+j] }

// pattern returns the rows that it was made from, or nil.
func (p puncturing) pattern() [][]bool {
	if p.isNone() {
		return nil
	}
	rows := make([][]bool, p.n)
	for i, sent := range p.sent {
		rows[i%p.n] = append(rows[i%p.n], sent)
	}
	return rows
}

// length returns the number of symbols sent in so many steps.
func (p puncturing) length(steps int) int {
	return steps/p.period()*p.before[p.period()] + p.before[steps%p.period()]
}

// steps inverts length.
func (p puncturing) steps(length int) (int, error) {
	whole := p.before[p.period()]
	rest, exact := slices.BinarySearch(p.before, length%whole)
	steps := length/whole*p.period() + rest
	switch {
	case exact:
		return steps, nil
	case p.isNone():
		return 0, report.Errorf("the received word has length %d, which is not a whole number of blocks of %d", length, p.n)
	}
	return 0, report.Errorf("the received word has length %d, but punctured words have %d or %d symbols", length, p.length(steps-1), p.length(steps)).
		Hint("give only the symbols that were sent")
}

// kept returns the positions that are sent, among the symbols of some steps from the first on.
func (p puncturing) kept(first, steps int) []int {
	positions := make([]int, 0, p.length(first+steps)-p.length(first))
	for step := range steps {
		for j := range p.n {
			if p.sends(first+step, j) {
				positions = append(positions, step*p.n+j)
			}
		}
	}
	return positions
}

// apply punctures the symbols of some steps from the first on.
func (p puncturing) apply(word field.Vec, first int) field.Vec {
	if p.isNone() {
		return word
	}
	return word.Pick(p.kept(first, word.Len()/p.n))
}

// restore puts 0 in the place of each punctured symbol.
func (p puncturing) restore(values []float64, steps int) []float64 {
	if p.isNone() {
		return values
	}
	full := make([]float64, steps*p.n)
	for i, position := range p.kept(0, steps) {
		full[position] = values[i]
	}
	return full
}

// restoreWord is restore for a word.
func (p puncturing) restoreWord(word field.Vec, steps int) field.Vec {
	if p.isNone() {
		return word
	}
	full := word.Field().NewVec(steps * p.n)
	for i, position := range p.kept(0, steps) {
		full.Set(position, word.At(i))
	}
	return full
}

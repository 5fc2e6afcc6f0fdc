package report

// Recorder collects the steps of a working. The zero value is ready to use. A
// nil Recorder records nothing; inner loops test for nil before they build a
// step's values.
type Recorder struct {
	steps []Step
}

// Add records a step.
func (r *Recorder) Add(step Step) {
	if r != nil {
		r.steps = append(r.steps, step)
	}
}

// Heading records a heading. See Phrase for the template.
func (r *Recorder) Heading(template string, values ...any) {
	if r != nil {
		r.Add(Heading{Prose(template, values...)})
	}
}

// Note records a sentence.
func (r *Recorder) Note(template string, values ...any) {
	if r != nil {
		r.Add(Note{Prose(template, values...)})
	}
}

// Equation records a line of mathematics.
func (r *Recorder) Equation(template string, values ...any) {
	if r != nil {
		r.Add(Equation{Math(template, values...)})
	}
}

// Table records an empty table and returns it, to be filled by Row.
func (r *Recorder) Table(header ...any) *Table {
	if r == nil {
		return nil
	}
	table := &Table{Header: header}
	r.Add(table)
	return table
}

// Steps returns what has been recorded, in order.
func (r *Recorder) Steps() []Step {
	if r == nil {
		return nil
	}
	return r.steps
}

package interp

import (
	"cmp"

	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// maxWorkings bounds the separate workings that one explain shows.
const maxWorkings = 64

// A working collects the steps of an explain. Operations finish from the inside
// out, and each that has steps replaces those of its operands, so what is left
// belongs to the outermost ones.
type working struct {
	parts   []part
	omitted bool
}

// A part is the working of one operation.
type part struct {
	steps []report.Step
	place lang.Span
	// within is the outermost built-in around it, if there is one, which has no working of its own.
	within string
}

// Mark returns the place where the steps of an operation that starts now will go.
func (in *Interp) Mark() int {
	if in.working == nil {
		return 0
	}
	return len(in.working.parts)
}

// StartRecording gives the next operation its own recorder, and returns the one it displaces.
func (in *Interp) StartRecording() *report.Recorder {
	outer := in.Rec
	if in.Rec = nil; in.working != nil {
		in.Rec = new(report.Recorder)
	}
	return outer
}

// StopRecording ends the operation at that place, whose steps replace those recorded since mark.
func (in *Interp) StopRecording(mark int, outer *report.Recorder, place lang.Node) {
	if steps, w := in.Rec.Steps(), in.working; len(steps) > 0 && w != nil {
		if w.parts = w.parts[:min(mark, len(w.parts))]; len(w.parts) < maxWorkings {
			w.parts, w.omitted = append(w.parts, part{steps: steps, place: place.Where()}), false
		} else {
			w.omitted = true
		}
	}
	in.Rec = outer
}

// NoteEnclosing says that the call of the named built-in, which has just stopped recording, began at mark.
func (in *Interp) NoteEnclosing(mark int, name string) {
	if w := in.working; w != nil {
		for i := mark; i < len(w.parts); i++ {
			if w.parts[i].place != in.Site {
				w.parts[i].within = name
			}
		}
	}
}

// Explaining reports whether an explain is collecting steps.
func (in *Interp) Explaining() bool { return in.working != nil }

// Unexplained runs work without recording its working.
func (in *Interp) Unexplained(work func() error) error {
	paused := in.working
	in.working = nil
	defer func() { in.working = paused }()
	return work()
}

func (in *Interp) unexplained(n node) (v Value, err error) {
	if in.working == nil {
		return in.value(n)
	}
	err = in.Unexplained(func() error { v, err = in.value(n); return err })
	return v, err
}

// An explainable statement has a value.
type explainable interface {
	result(in *Interp) (Value, error)
}

// An explainStmt prints a statement's working, and then its value. If the statement
// fails, it prints the working as far as that went.
type explainStmt struct {
	*lang.Explain
	body explainable
}

func (s *explainStmt) exec(in *Interp) (flow, error) {
	var shown lang.Expr
	if body, ok := s.Body.(*lang.ExprStmt); ok {
		shown = body.X
	}
	v, w, err := in.collectWorking(func() (Value, error) { return s.body.result(in) })
	if err != nil && (len(w.parts) == 0 || in.Ctx.Err() != nil) {
		return flowNext, err
	}
	if err = cmp.Or(in.Output.Working(in.Ctx, w.steps(shown), in.Style), err); err != nil {
		return flowNext, err
	}
	return flowNext, in.showResult(v, shown)
}

func (in *Interp) collectWorking(run func() (Value, error)) (Value, *working, error) {
	outer, w := in.working, new(working)
	in.working = w
	defer func() { in.working = outer; in.Forfeit() }()
	v, err := run()
	return v, w, err
}

// WorkingOf evaluates a lazy argument as explain does, and returns its value and its steps.
func (in *Interp) WorkingOf(a *Argument, evaluate func() Value) (Value, []report.Step) {
	v, w, _ := in.collectWorking(func() (Value, error) { return evaluate(), nil })
	return v, w.steps(a.Expr)
}

// storedName returns the variable that expr only reads, as C and C.g do, or "".
func storedName(expr lang.Expr) string {
	switch x := expr.(type) {
	case *lang.Name:
		return x.Name
	case *lang.Attribute:
		return storedName(x.X)
	}
	return ""
}

// steps returns the working of expr, which may be nil.
func (w *working) steps(expr lang.Expr) []report.Step {
	var notes report.Recorder
	if len(w.parts) == 0 {
		notes.Note("There is nothing to explain: no operation here has a working to show.")
		if name := storedName(expr); name != "" {
			notes.Note("A name keeps only its value. Put explain before the statement that made {}.", name)
		}
	}
	if w.omitted {
		notes.Note("Only the first {} workings are shown.", maxWorkings)
	}
	var all report.Recorder
	for _, p := range w.parts {
		if p.within != "" {
			all.Note("{} has no working of its own here. This is the working of {}.", p.within, p.place.Brief())
		}
		for _, step := range p.steps {
			all.Add(step)
		}
	}
	return append(all.Steps(), notes.Steps()...)
}

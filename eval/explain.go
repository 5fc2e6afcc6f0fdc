package eval

import (
	"cmp"
	"slices"

	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// maxWorkings bounds the separate workings that one explain shows.
const maxWorkings = 64

// A working collects the steps of an explain. Operations finish from the inside
// out, and each that has steps replaces those of its operands, so what is left
// belongs to the outermost ones.
type working struct {
	parts   [][]report.Step
	omitted bool
}

// mark returns the place where the steps of an operation that starts now will go. w may be nil.
func (w *working) mark() int {
	if w == nil {
		return 0
	}
	return len(w.parts)
}

// startRecording gives the next operation its own recorder, and returns the one it displaces.
func (e *Env) startRecording() *report.Recorder {
	outer := e.rec
	if e.rec = nil; e.working != nil {
		e.rec = new(report.Recorder)
	}
	return outer
}

func (e *Env) stopRecording(mark int, outer *report.Recorder) {
	if steps, w := e.rec.Steps(), e.working; len(steps) > 0 && w != nil {
		if w.parts = w.parts[:min(mark, len(w.parts))]; len(w.parts) < maxWorkings {
			w.parts, w.omitted = append(w.parts, steps), false
		} else {
			w.omitted = true
		}
	}
	e.rec = outer
}

// unexplained evaluates expr without recording its working.
func (e *Env) unexplained(expr lang.Expr) (Value, error) {
	if e.working == nil {
		return e.value(expr)
	}
	paused := e.working
	e.working = nil
	defer func() { e.working = paused }()
	return e.value(expr)
}

// execExplain prints a statement's working, and then its value. If the statement
// fails, it prints the working as far as that went.
func (e *Env) execExplain(s *lang.Explain) error {
	v, w, err := e.collectWorking(func() (Value, error) { return e.explainable(s.Body) })
	if err != nil && (len(w.parts) == 0 || e.ctx.Err() != nil) {
		return err
	}
	var shown lang.Expr
	if body, ok := s.Body.(*lang.ExprStmt); ok {
		shown = body.X
	}
	if err = cmp.Or(e.showSteps(w.steps(shown)), err); err != nil {
		return err
	}
	return e.showResult(v, shown)
}

func (e *Env) explainable(s lang.Stmt) (Value, error) {
	switch s := s.(type) {
	case *lang.Assign:
		v, err := e.execAssign(s)
		if name, ok := s.Targets[0].(*lang.Name); ok && err == nil {
			e.target(name.Name).owned = false // _ will hold it too
		}
		return v, err
	case *lang.PolyDef:
		return e.execPolyDef(s)
	}
	return e.eval(s.(*lang.ExprStmt).X)
}

func (e *Env) collectWorking(run func() (Value, error)) (Value, *working, error) {
	outer, w := e.working, new(working)
	e.working = w
	defer func() { e.working = outer }()
	v, err := run()
	return v, w, err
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
	return append(slices.Concat(w.parts...), notes.Steps()...)
}

// Working evaluates a lazy argument as explain does, and returns its value and its steps.
func (c *Call) Working(name string) (Value, []report.Step) {
	v, w, _ := c.collectWorking(func() (Value, error) { return c.Value(name), nil })
	return v, w.steps(c.args[c.index(name)].expr)
}

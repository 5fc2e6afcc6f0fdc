package diag

import (
	"context"

	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// A Warning says that some text follows a rule that its author probably did not mean.
type Warning struct {
	lang.Span
	Cause string // both readings, with their values
	Hint  string // a way to write each that draws no warning
}

// String returns the place and cause, the line with a caret under it, and the hint.
func (w Warning) String() string {
	return (&Error{Span: w.Span, Cause: "warning: " + w.Cause, Hint: w.Hint}).Error()
}

// A Caution is what a session does about a doubt.
type Caution struct {
	Strict bool // a warning is an error
	Silent bool // unless Strict, there are no warnings
}

// A Warner gives the warnings of a session, once for each place.
type Warner struct {
	Caution
	Sink func(Warning) // may be nil

	warned map[lang.Span]bool
	held   *heldDoubt
}

type heldDoubt struct {
	place lang.Span
	doubt func() *report.Error
}

// Hold keeps a doubt until [Warner.Release]. A warning in the meantime replaces it: a built-in
// that doubts its own argument knows more than the conversion that it asked for.
func (w *Warner) Hold(place lang.Span, doubt func() *report.Error) {
	if w.held == nil && w.Heeds(place) {
		w.held = &heldDoubt{place, doubt}
	}
}

// Holding reports whether a doubt is held.
func (w *Warner) Holding() bool { return w.held != nil }

// Release is Warn for the doubt that is held, if there is one.
func (w *Warner) Release(ctx context.Context) error {
	held := w.held
	if held == nil {
		return nil
	}
	w.held = nil
	return w.Warn(ctx, held.place, held.doubt)
}

// Drop forgets the doubt that is held.
func (w *Warner) Drop() { w.held = nil }

// Heeds reports whether a doubt at that place would be told, and so is worth wording.
func (w *Warner) Heeds(place lang.Span) bool {
	return w.Strict || !w.Silent && w.Sink != nil && !w.warned[place]
}

// Warn tells of a doubt. In a strict session it returns it as an error instead. doubt is
// run only if the place is heeded, and returns nil if the readings agree after all.
func (w *Warner) Warn(ctx context.Context, place lang.Span, doubt func() *report.Error) error {
	if !w.Heeds(place) {
		w.Drop()
		return nil
	}
	found := doubt()
	if err := ctx.Err(); found == nil || err != nil {
		return err // an abandoned step must say nothing
	}
	w.Drop()
	placed := Locate(place, found)
	if w.Strict {
		return placed
	}
	if w.warned == nil {
		w.warned = map[lang.Span]bool{}
	}
	w.warned[place] = true
	w.Sink(Warning{place, placed.Cause, placed.Hint})
	return nil
}

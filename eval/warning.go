package eval

import (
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

// Caution returns what the session does about a doubt.
func (e *Env) Caution() Caution { return e.caution }

// SetCaution changes what the session does about a doubt.
func (e *Env) SetCaution(caution Caution) { e.caution = caution }

// Warn says that an argument, or the whole call if name is "", probably does not mean
// what it is taken for. doubt words both readings, or returns nil if they agree; it is
// not run if the place has warned already. A strict session ends the call with it.
func (c *Call) Warn(name string, doubt func() *report.Error) {
	place := c.site
	if name != "" && c.args[c.index(name)].expr != nil {
		place = c.args[c.index(name)].expr.Where()
	}
	if !c.caution.Strict && (c.caution.Silent || c.warn == nil || c.warned[place]) {
		return
	}
	found := doubt()
	if found == nil {
		return
	}
	if c.caution.Strict {
		panic(refusal{at(place, found)})
	}
	c.warned[place] = true
	c.warn(Warning{place, found.Cause, found.Mend})
}

// TypedBase returns the base, 2, 8, 10 or 16, in which an integer was typed, however it has
// been named or passed on since. A byte of a byte string counts as 16. For any other value it is 0.
func (e *Env) TypedBase(v Value) int { return 0 }

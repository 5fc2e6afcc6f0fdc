// Package diag holds errors and warnings that have a place in the source.
package diag

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/lang"
)

// An Error is why a program stopped, and where.
type Error struct {
	lang.Span
	Cause   string
	Hint    string      // may be empty
	Callers []lang.Span // the nearest calls and imports that led there, innermost first

	wrapped error
}

const (
	maxCallers   = 3
	messageWidth = 1000 // characters of a cause or a hint
)

// Error returns the place and cause, the line with a caret under it, and the hint.
func (e *Error) Error() string {
	var b strings.Builder
	if e.Source == nil {
		b.WriteString(e.Cause)
	} else {
		line, marker := e.Excerpt()
		fmt.Fprintf(&b, "%s: %s\n    %s\n    %s", e.Place(), e.Cause, line, marker)
	}
	for _, caller := range e.Callers {
		fmt.Fprintf(&b, "\nfrom %s: %s", caller.Place(), caller.Brief())
	}
	if e.Hint != "" {
		b.WriteString("\nhint: " + e.Hint)
	}
	return b.String()
}

// Unwrap returns the error that was met, such as context.Canceled.
func (e *Error) Unwrap() error { return e.wrapped }

// At places err at node, unless it is nil or has a place already.
func At(node lang.Node, err error) error {
	if err == nil {
		return nil
	}
	if _, placed := err.(*Error); placed {
		return err
	}
	return Locate(node.Where(), err)
}

// Locate places err at span, unless it is a mistake of syntax, which has its own place.
func Locate(span lang.Span, err error) *Error {
	if syntax, ok := errors.AsType[*lang.Error](err); ok {
		return &Error{Span: syntax.Span, Cause: syntax.Cause, Hint: syntax.Hint, wrapped: err}
	}
	return &Error{Span: span, Cause: ClipTo(causeOf(err), messageWidth), Hint: ClipTo(report.HintOf(err), messageWidth), wrapped: err}
}

// causeOf words an error, putting the context's own errors in a user's terms.
func causeOf(err error) string {
	var cause string
	switch {
	case errors.Is(err, context.Canceled):
		cause = "interrupted"
	case errors.Is(err, context.DeadlineExceeded):
		cause = "the time limit was reached"
	default:
		return err.Error()
	}
	if stopped, ok := errors.AsType[*report.Interruption](err); ok {
		cause += "; " + stopped.Reached
	}
	return cause
}

// CalledFrom adds a call to the trail of an error that arose inside it.
func CalledFrom(call lang.Node, err error) error {
	inner, ok := err.(*Error)
	if !ok {
		return At(call, err)
	}
	span, n := call.Where(), len(inner.Callers)
	inside := span.Source == inner.Source && span.Start <= inner.Start && inner.End <= span.End
	if n < maxCallers && !inside && (n == 0 || inner.Callers[n-1] != span) {
		inner.Callers = append(inner.Callers, span)
	}
	return inner
}

// A Fault is a bug in gfrepl that was caught before it could end the session.
type Fault struct {
	Detail string // what went wrong and the Go stack, for a maintainer
}

// Error says that the fault is not the user's.
func (*Fault) Error() string {
	return "gfrepl has a bug here and could not finish; please report this input"
}

// NewFault returns the Fault for a recovered panic.

func NewFault(recovered any) error {
	return &Fault{Detail: fmt.Sprintf("%v\n%s", recovered, debug.Stack())}
}

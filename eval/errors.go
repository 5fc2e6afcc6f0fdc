package eval

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"unicode"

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
	quoteWidth   = 60   // characters of a name or value quoted in one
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

// at places err at node, unless it is nil or has a place already.
func at(node lang.Node, err error) error {
	if err == nil {
		return nil
	}
	if _, placed := err.(*Error); placed {
		return err
	}
	return locate(node.Where(), err)
}

func locate(span lang.Span, err error) *Error {
	var syntax *lang.Error
	if errors.As(err, &syntax) {
		return &Error{Span: syntax.Span, Cause: syntax.Cause, Hint: syntax.Hint, wrapped: err}
	}
	located := &Error{Span: span, Cause: clip(causeOf(err), messageWidth), wrapped: err}
	var refused *report.Error
	if errors.As(err, &refused) {
		located.Hint = clip(refused.Mend, messageWidth)
	}
	return located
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

// calledFrom adds a call to the trail of an error that arose inside it.
func calledFrom(call lang.Node, err error) error {
	inner, ok := err.(*Error)
	if !ok {
		return at(call, err)
	}
	span, n := call.Where(), len(inner.Callers)
	inside := span.Source == inner.Source && span.Start <= inner.Start && inner.End <= span.End
	if n < maxCallers && !inside && (n == 0 || inner.Callers[n-1] != span) {
		inner.Callers = append(inner.Callers, span)
	}
	return inner
}

// Clip shortens a user's text, and makes it safe, for quoting in a message.
func Clip(text string) string {
	return strings.ReplaceAll(clip(text, quoteWidth), "\n", " ")
}

func clip(text string, width int) string {
	for i := range text {
		if width--; width < 0 {
			text = text[:i] + "..."
			break
		}
	}
	return strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// A Fault is a bug in gfrepl that was caught before it could end the session.
type Fault struct {
	Detail string // what went wrong and the Go stack, for a maintainer
}

// Error says that the fault is not the user's.
func (*Fault) Error() string {
	return "gfrepl has a bug here and could not finish; please report this input"
}

func newFault(recovered any) error {
	return &Fault{Detail: fmt.Sprintf("%v\n%s", recovered, debug.Stack())}
}

// A kindError says that a value is not of the kind wanted. A Call rewords it
// to name the parameter.
type kindError struct {
	want string // with its article
	got  Value
}

func (k *kindError) Error() string { return k.Unwrap().Error() }

func (k *kindError) Unwrap() error {
	return k.hinted(report.Errorf("%s is needed here, not %s", k.want, Describe(k.got)))
}

func (k *kindError) in(subject string) error {
	return k.hinted(report.Errorf("%s must be %s, not %s", subject, k.want, Describe(k.got)))
}

func (k *kindError) hinted(err *report.Error) error {
	_, wanted, _ := strings.Cut(k.want, " ")
	err.Mend = conversionHint(k.got, wanted)
	return err
}

// An unlikeError says that two values cannot be compared.
type unlikeError struct{ cause *report.Error }

func (u unlikeError) Error() string { return u.cause.Error() }
func (u unlikeError) Unwrap() error { return u.cause }

// Unlike returns the error for comparing values of unlike kinds.
func Unlike(x, y Value) error {
	err := report.Errorf("%s cannot be compared with %s", Describe(x), Describe(y))
	err.Mend = mixingHint(x, y)
	return unlikeError{err}
}

// IsUnlike reports whether err came from [Unlike].
func IsUnlike(err error) bool { return errors.As(err, new(unlikeError)) }

// Package report holds what an algorithm tells its caller besides the answer:
// why it refused (Error), how far it has come (Progress), and the steps it
// took (Recorder).
package report

import (
	"errors"
	"fmt"
)

// Error is a refusal in mathematical words, with a hint where there is one.
type Error struct {
	Cause string
	Mend  string // the hint; [Error.Hint] sets it and [HintOf] reads it
}

// Errorf returns an Error whose cause is formatted as by fmt.Sprintf.
func Errorf(format string, args ...any) *Error {
	return &Error{Cause: fmt.Sprintf(format, args...)}
}

// Hint returns a copy of e with that hint.
func (e *Error) Hint(format string, args ...any) *Error {
	return &Error{Cause: e.Cause, Mend: fmt.Sprintf(format, args...)}
}

// Error returns the cause, without the hint.
func (e *Error) Error() string { return e.Cause }

// HintOf returns the hint of the Error that err is or wraps, or "".
func HintOf(err error) string {
	if refusal, ok := errors.AsType[*Error](err); ok {
		return refusal.Mend
	}
	return ""
}

// Interruption is the error of a computation that was stopped, with what it had
// found by then. It wraps the context's error.
type Interruption struct {
	Reached string
	cause   error
}

// Stopped returns an Interruption for the given context error.
func Stopped(cause error, format string, args ...any) *Interruption {
	return &Interruption{Reached: fmt.Sprintf(format, args...), cause: cause}
}

// Error says what was reached.
func (i *Interruption) Error() string { return "stopped: " + i.Reached }

// Unwrap returns the context's error.
func (i *Interruption) Unwrap() error { return i.cause }

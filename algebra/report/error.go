// Package report holds what an algorithm tells its caller besides the answer:
// why it refused (Error), how far it has come (Progress), and the steps it
// took (Recorder).
package report

import "fmt"

// Error is a refusal in mathematical words, with the mend where there is one.
type Error struct {
	Cause string
	Mend  string
}

// Errorf returns an Error whose cause is formatted as by fmt.Sprintf.
func Errorf(format string, args ...any) *Error {
	return &Error{Cause: fmt.Sprintf(format, args...)}
}

// Hint returns a copy of e that suggests a mend.
func (e *Error) Hint(format string, args ...any) *Error {
	return &Error{Cause: e.Cause, Mend: fmt.Sprintf(format, args...)}
}

// Error returns the cause, without the mend.
func (e *Error) Error() string { return e.Cause }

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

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

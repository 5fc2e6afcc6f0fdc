package eval

import (
	"gfrepl/eval/files"
	"gfrepl/eval/internal/arith"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/hint"
	"gfrepl/eval/internal/interp"
)

type (
	// An Error is why a program stopped, and where. It embeds the lang.Span, and has the Cause,
	// a Hint that may be empty, and in Callers the nearest calls and imports that led there.
	// It wraps the error that was met, such as context.Canceled.
	Error = diag.Error
	// A Fault is a bug in gfrepl that was caught before it could end the session.
	// Its Detail is what went wrong and the Go stack, for a maintainer.
	Fault = diag.Fault
	// A Warning says that some text follows a rule that its author probably did not mean. It embeds
	// the lang.Span. Its Cause gives both readings, and its Hint a quiet way to write each.
	Warning = diag.Warning
	// A Caution is what a session does about a doubt. With Strict a warning is an error; else with Silent there is none.
	Caution = diag.Caution
)

// Clip shortens a user's text, and makes it safe, for quoting in a message.
func Clip(text string) string { return diag.Clip(text) }

// Nearest returns the candidate that name is most likely a slip for, or "".
func Nearest(name string, candidates []string) string { return hint.Nearest(name, candidates) }

// Unlike returns the error for comparing values of unlike kinds.
func Unlike(x, y Value) error { return arith.Unlike(x, y) }

// IsUnlike reports whether err came from [Unlike].
func IsUnlike(err error) bool { return arith.IsUnlike(err) }

// FileError words a failure to do something, such as "read", to a file.
func FileError(verb, path string, err error) error { return interp.FileError(verb, path, err) }

// ReadFile returns the bytes of one of the operating system's files, or an error in plain
// words if it cannot be read or is too large. A built-in uses [Env.ReadFile].
func ReadFile(path string) ([]byte, error) { return interp.ReadFile(files.System(), path) }

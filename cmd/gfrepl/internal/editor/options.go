// Package editor reads lines from the terminal on the standard streams, with editing,
// history, completion and highlighting.
//
// The editing is chzyer/readline's. This package decodes the keys, hands them to it
// one at a time, and holds back those that would crash it in the state it is in.
package editor

import (
	"cmp"
	"errors"
	"io"
	"os"

	"golang.org/x/term"
)

// Options configure an Editor.
type Options struct {
	Out io.Writer
	// PaintPrompt and Highlight add colour codes to text, and change nothing else.
	PaintPrompt, Highlight func(string) string
	// Complete returns the partial word with which a text ends, and the words that it may become.
	Complete func(before string) (partial string, words []string)
	// Failed is told of a panic, with its Go stack. Editing then starts afresh with the same text.
	Failed func(detail string)
}

// The errors of [Editor.Read], besides io.EOF.
var (
	ErrCancelled = errors.New("cancelled") // by Ctrl-C
	ErrUnusable  = errors.New("lines cannot be edited here")
)

// Size returns the size of the terminal that file is, or the usual one if it does not say.
func Size(file *os.File) (columns, rows int) {
	columns, rows, _ = term.GetSize(int(file.Fd()))
	return cmp.Or(max(columns, 0), 80), cmp.Or(max(rows, 0), 24)
}

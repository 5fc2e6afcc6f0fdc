package terminal

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/fatih/color"

	"gfrepl/cmd/gfrepl/internal/editor"
	"gfrepl/eval/host"
)

// StdinName stands for standard input in messages.
const StdinName = "<stdin>"

// A reader gives a session its lines: through the editor if there is one, and else plainly.
type reader struct {
	console *Console
	plain   *plainReader
	editor  *editor.Editor // or nil
	history *history
}

// Converse reads and runs inputs until the user leaves. A terminal gets the greeting, if there is one.
func (s *Session) Converse(greeting string) error {
	// Between computations, Ctrl-C must not end the process.
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	s.host.SetInteractive(true)
	lines := s.newReader(interrupts)
	if greeting != "" && IsTerminal(os.Stdin) {
		s.console.Note(greeting)
	}
	for {
		input, err := lines.readInput(s.host.Prompts())
		switch {
		case errors.Is(err, editor.ErrCancelled):
			continue
		case host.IsFarewell(input):
			return nil
		case strings.TrimSpace(input) != "":
			lines.remember(strings.TrimRight(input, " \t\n"))
			s.Run(StdinName, input)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("cannot read the input: %s", Reason(err))
		}
	}
}

func (s *Session) newReader(interrupts <-chan os.Signal) *reader {
	r := &reader{console: s.console, plain: newPlainReader(s.console, interrupts), history: &history{}}
	if !takesEscapes(os.Stdin) || !takesEscapes(os.Stdout) {
		return r
	}
	colors := s.console.outColors
	r.editor = editor.New(editor.Options{
		Out:         color.Output,
		PaintPrompt: func(prompt string) string { return colors.paint(prompt, color.FgGreen) },
		Highlight:   colors.highlight,
		Complete:    s.host.Complete,
		Failed: func(detail string) {
			s.console.Report(errors.New("the line editor met a bug, but the session and its variables are kept; please report the keys"))
			s.showFault(detail)
		},
	})
	var err error
	path := historyPath()
	r.history, err = loadHistory(path)
	r.checkHistory(path, err)
	return r
}

// readInput reads lines until they make whole statements. With an error, it returns those read so far.
func (r *reader) readInput(prompt, more string) (string, error) {
	var input host.Input
	for ; ; prompt = more {
		if line, err := r.read(prompt, more); input.Add(line) || err != nil {
			return input.String(), err
		}
	}
}

// read returns a line, or several that were pasted together.
func (r *reader) read(prompt, more string) (string, error) {
	if r.editor != nil {
		line, err := r.editor.Read(prompt, more, r.history.entries)
		if !errors.Is(err, editor.ErrUnusable) {
			return line, err
		}
		r.editor = nil
	}
	return r.plain.read(prompt)
}

func (r *reader) remember(input string) {
	path := r.history.path
	r.checkHistory(path, r.history.add(input))
}

func (r *reader) checkHistory(path string, problem error) {
	if problem != nil {
		r.console.Note("gfrepl: history will not be saved in " + path + ": " + Reason(problem))
	}
}

package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"unicode/utf8"

	"gfrepl/lang"
)

// errCancelled is Ctrl-C at a prompt.
var errCancelled = errors.New("cancelled")

// A lineReader is where a session's input comes from.
type lineReader interface {
	// read returns a line, or several that were pasted together. more is the prompt for the later ones.
	read(prompt, more string) (string, error)
	// remember records a whole input.
	remember(input string)
}

// converse runs a session to its end, and returns the exit status.
func converse(r *runner, greet bool) int {
	// Between computations, Ctrl-C must not end the process.
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	r.session.SetInteractive(true)
	var lines lineReader
	if takesEscapes(os.Stdin) && takesEscapes(os.Stdout) {
		lines = newEditor(r.console, r.session)
	}
	if lines == nil {
		lines = newPlainReader(r.console, interrupts)
	}
	if greet && isTerminal(os.Stdin) {
		r.console.note("gfrepl " + versionName() + ". Type help for help, and quit or Ctrl-D to leave.")
	}
	for {
		input, err := readInput(lines, r.session.Prompt())
		switch {
		case errors.Is(err, errCancelled):
			continue
		case isFarewell(input):
			return exitOK
		case strings.TrimSpace(input) != "":
			lines.remember(strings.TrimRight(input, " \t\n"))
			r.run(stdinName, input)
		}
		if errors.Is(err, io.EOF) {
			return exitOK
		}
		if err != nil {
			r.console.report(fmt.Errorf("cannot read the input: %s", reason(err)))
			return exitFailed
		}
	}
}

// readInput reads lines until they make whole statements. With an error, it returns those read so far.
func readInput(lines lineReader, prompt string) (string, error) {
	more := fmt.Sprintf("%*s", utf8.RuneCountInString(prompt), lang.ContinuationPrompt)
	input, err := lines.read(prompt, more)
	for err == nil && lang.IsIncomplete(input) {
		var line string
		line, err = lines.read(more, more)
		input += "\n" + line
	}
	return input, err
}

func isFarewell(input string) bool {
	word := strings.TrimSuffix(strings.Trim(input, " \t\n;"), "()")
	return slices.Contains([]string{"quit", "exit", `\q`, ":q"}, word)
}

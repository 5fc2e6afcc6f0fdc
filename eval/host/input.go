package host

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"gfrepl/eval/display"
	"gfrepl/lang"
)

// Prompts returns the prompt, such as "GF(16)> ", and the one of the same width that asks for more.
func (h *Host) Prompts() (first, more string) {
	h.turn.Lock()
	defer h.turn.Unlock()
	first = display.Safe(h.session.Prompt())
	return first, fmt.Sprintf("%*s", utf8.RuneCountInString(first), lang.ContinuationPrompt)
}

// An Input gathers lines until they are ready to run. The zero value is empty.
type Input struct{ lines []string }

// Add appends a line, or several, and reports whether the input is whole: it does not
// stop in the middle of a statement. Text with a mistake that no further line can put right is whole.
func (in *Input) Add(line string) (whole bool) {
	in.lines = append(in.lines, line)
	return !lang.IsIncomplete(in.String())
}

// String returns the lines so far.
func (in *Input) String() string { return strings.Join(in.lines, "\n") }

// IsFarewell reports whether an input asks to end the session, as quit does.
func IsFarewell(input string) bool {
	word := strings.TrimSuffix(strings.Trim(input, " \t\n;"), "()")
	return slices.Contains([]string{"quit", "exit", `\q`, ":q"}, word)
}

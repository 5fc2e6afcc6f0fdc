//go:build unix || windows

package editor

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/chzyer/readline"
)

// An Editor reads lines from a terminal. It reads keys, and has the terminal in raw mode, only during Read.
type Editor struct {
	Options
	terminal terminal
	keyboard *keyboard
	line     *driver // nil until it is needed, and after a panic
}

// A terminal is what an Editor needs of the device, besides its keys.
type terminal interface {
	// enterRawMode has keys arrive one by one and unechoed, until leave is called or the process ends.
	enterRawMode() (leave func())
	// suspend carries out Ctrl-Z, outside raw mode.
	suspend()
	size() (columns, rows int)
}

// A tty is the terminal on the standard streams.
type tty struct{}

func (tty) size() (columns, rows int) { return Size(os.Stdout) }

// An edit is a line's text on each side of the cursor.
type edit struct{ before, after string }

const (
	// lineBreakMark stands for a line break in an input recalled from the history.
	lineBreakMark = "↵"
	// longestHighlight bounds the work done at each key.
	longestHighlight = 4096
	indent           = "    "
)

var errSuspended = errors.New("suspended")

// New returns an editor of the terminal on the standard streams.
func New(options Options) *Editor {
	return &Editor{Options: options, terminal: tty{}, keyboard: newKeyboard(keyBytes())}
}

// Read returns a line, or several that were pasted together; more is the prompt for the later
// ones. If the last line of a paste is unfinished it can be edited, and Enter hands over the whole.
func (e *Editor) Read(prompt, more string, history []string) (string, error) {
	var input strings.Builder
	for start := (edit{}); ; {
		line, rest, err := e.readLine(prompt, start, history)
		if errors.Is(err, errSuspended) {
			e.terminal.suspend()
			start = rest
			continue
		}
		if errors.Is(err, readline.ErrInterrupt) {
			return "", ErrCancelled
		}
		input.WriteString(strings.ReplaceAll(line, lineBreakMark, "\n"))
		if end := strings.LastIndexByte(rest.before, '\n'); end >= 0 {
			input.WriteString("\n" + rest.before[:end])
			margin := e.PaintPrompt(more)
			layout := strings.NewReplacer("\n", "\n"+margin, "\t", indent)
			fmt.Fprintln(e.Out, margin+layout.Replace(e.Highlight(rest.before[:end])))
			rest.before = rest.before[end+1:]
		}
		if rest == (edit{}) || err != nil {
			return input.String(), err
		}
		input.WriteByte('\n')
		prompt, start = more, rest
	}
}

// readLine edits one line. rest is what a paste held beyond its end or, with errSuspended, the line so far.
// It is the last line of defence: a panic, in readline or in what that calls, costs only the key.
func (e *Editor) readLine(prompt string, start edit, history []string) (line string, rest edit, err error) {
	defer e.terminal.enterRawMode()()
	for {
		failure := caught(func() { e.begin(prompt, start, history) })
		begun := failure == nil
		if begun {
			failure = caught(func() { line, rest, err = e.takeKeys(prompt) })
		}
		if failure == nil {
			return line, rest, err
		}
		fmt.Fprintln(e.Out)
		e.Failed(failure.detail)
		if !begun {
			return "", edit{}, ErrUnusable
		}
		start, e.line = e.line.drawn(), nil
	}
}

func (e *Editor) begin(prompt string, start edit, history []string) {
	if e.line == nil {
		e.line = newDriver(e.Out, e.paint, e.menu)
	}
	if !e.fit(prompt) {
		fmt.Fprintln(e.Out, e.PaintPrompt(prompt))
	}
	recalled := make([]string, len(history))
	for i, entry := range history {
		recalled[i] = strings.ReplaceAll(printable(entry), "\n", lineBreakMark)
	}
	e.line.setHistory(recalled)
	e.line.set(start)
}

// fit follows the terminal's width, and reports whether the prompt has room on the line.
// readline loses its place under a prompt that fills a row, and can then loop for ever.
func (e *Editor) fit(prompt string) bool {
	const shortPrompt = "> "
	columns, _ := e.terminal.size()
	fits := width(prompt) < columns
	if !fits {
		prompt = shortPrompt
	}
	e.line.resize(e.PaintPrompt(prompt), max(columns, len(shortPrompt)+1))
	return fits
}

func width(text string) int { return readline.Runes{}.WidthAll([]rune(text)) }

// takeKeys carries out keys until one ends the line.
func (e *Editor) takeKeys(prompt string) (line string, rest edit, err error) {
	for d := e.line; ; {
		key, err := e.keyboard.next()
		if err != nil { // the terminal is gone, and half a line must not run
			return "", edit{}, io.EOF
		}
		e.fit(prompt)
		if d.modeTakes(key) {
			continue
		}
		wasPlain := d.leaveModes()
		switch now := d.drawn(); key.code {
		case keyPaste:
			first, later, isSeveral := strings.Cut(key.text, "\n")
			if !isSeveral {
				d.set(edit{now.before + first, now.after})
				break
			}
			d.set(edit{before: now.before + first})
			line, err := d.finish(readline.CharEnter)
			return line, edit{later, now.after}, err
		case readline.CharCtrlZ:
			d.erase()
			return "", now, errSuspended
		case readline.CharTab:
			e.complete(now)
		case readline.CharDelete:
			if now != (edit{}) || !wasPlain {
				d.edit(keyDelete)
				break
			}
			fallthrough
		case readline.CharEnter, readline.CharInterrupt:
			line, err := d.finish(key.code)
			return line, edit{}, err
		default:
			d.edit(key.code)
		}
	}
}

// paint highlights the line as it is typed.
func (e *Editor) paint(text string) string {
	if len(text) > longestHighlight {
		return text
	}
	breaks := strings.Count(text, lineBreakMark)
	text = e.Highlight(strings.ReplaceAll(text, lineBreakMark, "\n"))
	return strings.Replace(text, "\n", lineBreakMark, breaks)
}

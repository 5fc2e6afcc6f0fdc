//go:build unix || windows

package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/chzyer/readline"
	"github.com/fatih/color"

	"gfrepl/eval"
)

// An editor reads lines from a terminal, with history, completion and highlighting.
//
// Its readline instance is never closed, since that can hang. Nothing is lost:
// the terminal is put back in its usual mode after every line.
type editor struct {
	console  *console
	terminal *readline.Instance
	keyboard *keyboard
	history  *history
	session  *eval.Session

	// readline calls OnChange from a goroutine of its own.
	mu     sync.Mutex
	pasted string // the lines of a paste after its first, each after a line break
}

const (
	// lineBreakMark stands for a line break in an input recalled from the history.
	lineBreakMark = "↵"
	// longestHighlight bounds the work done at each key.
	longestHighlight = 4096
)

// newEditor returns nil if the terminal cannot be used.
func newEditor(console *console, session *eval.Session) lineReader {
	e := &editor{console: console, keyboard: newKeyboard(readline.Stdin), session: session}
	var err error
	e.terminal, err = readline.NewEx(&readline.Config{
		Stdin:                  e.keyboard,
		Stdout:                 color.Output,
		HistoryLimit:           historyLength + 1,
		DisableAutoSaveHistory: true,
		HistorySearchFold:      true,
		EOFPrompt:              "\n",
		AutoComplete:           e,
		Listener:               e,
		Painter:                e,
		FuncGetWidth:           func() int { return terminalWidth(os.Stdout) },
	})
	if err != nil {
		return nil
	}
	e.keyboard.suspend = e.suspend
	path := historyPath()
	e.history, err = loadHistory(path)
	e.showHistory(path, err)
	return e
}

// markPastes asks the terminal to put marks around pasted text, or to stop.
func markPastes(on bool) {
	switch {
	case runtime.GOOS == "windows": // readline reads key events there, which carry no marks
	case on:
		fmt.Fprint(os.Stdout, "\x1b[?2004h")
	default:
		fmt.Fprint(os.Stdout, "\x1b[?2004l")
	}
}

// read shows a paste of several lines at once. If its last line is unfinished,
// that can be edited, and Enter then hands over the whole.
func (e *editor) read(prompt, more string) (string, error) {
	markPastes(true)
	defer markPastes(false)
	colors := e.console.outColors
	prompt, more = colors.paint(prompt, color.FgGreen), colors.paint(more, color.FgGreen)
	var input strings.Builder
	for unfinished := ""; ; {
		e.terminal.SetPrompt(prompt)
		// Setting the buffer draws the prompt before the terminal is ready for keys,
		// when Ctrl-C would be lost, so it is done only if there is something to set.
		if unfinished != "" {
			e.terminal.Operation.SetBuffer(unfinished)
		}
		line, err := e.terminal.Readline()
		e.mu.Lock()
		pasted := e.pasted
		e.pasted = ""
		e.mu.Unlock()
		end := max(strings.LastIndexByte(pasted, '\n'), 0)
		unfinished = strings.TrimPrefix(pasted[end:], "\n")
		if errors.Is(err, readline.ErrInterrupt) {
			return "", errCancelled
		}
		input.WriteString(strings.ReplaceAll(line, lineBreakMark, "\n") + pasted[:end])
		if end > 0 {
			layout := strings.NewReplacer("\n", "\n"+more, "\t", indent)
			fmt.Fprintln(e.console, more+layout.Replace(colors.highlight(pasted[1:end])))
		}
		if unfinished == "" || err != nil {
			return input.String(), err
		}
		input.WriteByte('\n')
		prompt = more
	}
}

// OnChange puts a paste into the line, when the keyboard's key for one arrives.
func (e *editor) OnChange(line []rune, pos int, key rune) (newLine []rune, newPos int, changed bool) {
	if !isPasteKey(key) {
		return nil, 0, false
	}
	text := e.keyboard.takePaste(key)
	if pos == 0 || line[pos-1] != key { // the key went to a search of the history
		return nil, 0, false
	}
	before, after := line[:pos-1], line[pos:]
	if end := strings.IndexByte(text, '\n'); end >= 0 {
		e.mu.Lock()
		e.pasted = text[end:] + string(after)
		e.mu.Unlock()
		text, after = text[:end], nil
	}
	newLine = slices.Concat(before, []rune(text), after)
	return newLine, len(newLine) - len(after), true
}

// Paint highlights the line as it is typed.
func (e *editor) Paint(line []rune, _ int) []rune {
	text := printable(string(line))
	if len(line) <= longestHighlight {
		breaks := strings.Count(text, lineBreakMark)
		text = e.console.outColors.highlight(strings.ReplaceAll(text, lineBreakMark, "\n"))
		text = strings.Replace(text, "\n", lineBreakMark, breaks)
	}
	return []rune(text)
}

// Do lists what Tab may add at pos, and the length of the word that it completes.
func (e *editor) Do(line []rune, pos int) (endings [][]rune, length int) {
	before := string(line[:pos])
	if strings.TrimSpace(before) == "" {
		return [][]rune{[]rune(indent)}, 0
	}
	partial, words := complete(e.session, before)
	for _, word := range words {
		endings = append(endings, []rune(word[len(partial):]))
	}
	return endings, len([]rune(partial))
}

func (e *editor) remember(input string) {
	path := e.history.path
	e.showHistory(path, e.history.add(input))
}

// showHistory gives readline the whole history anew. Adding to it would not do:
// after a recall it saves the recalled line, whatever it is given.
func (e *editor) showHistory(path string, problem error) {
	if problem != nil {
		e.console.note("gfrepl: history will not be saved in " + path + ": " + reason(problem))
	}
	e.terminal.ResetHistory()
	for _, entry := range e.history.entries {
		_ = e.terminal.SaveHistory(strings.ReplaceAll(printable(entry), "\n", lineBreakMark)) // it has no file to fail on
	}
}

// suspend carries out Ctrl-Z. readline's own way stops the parent process too.
func (e *editor) suspend() {
	markPastes(false)
	_ = e.terminal.Terminal.ExitRawMode() // a terminal that is gone ends the next read
	stopUntilResumed()
	_ = e.terminal.Terminal.EnterRawMode()
	markPastes(true)
}

//go:build unix || windows

package editor

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// mostListed bounds the words that are listed when there is no room for a menu.
const mostListed = 200

// complete carries out Tab: it indents, adds what all the completions share, or offers them.
func (e *Editor) complete(now edit) {
	if strings.TrimSpace(now.before) == "" {
		e.line.set(edit{now.before + indent, now.after})
		return
	}
	partial, words := e.completions(now.before)
	if len(words) == 0 {
		return
	}
	switch shared := commonPrefix(words); {
	case shared != partial || len(words) == 1:
		e.line.set(edit{now.before + shared[len(partial):], now.after})
	case e.menuFits(partial, words):
		e.line.press(readline.CharTab)
	default:
		e.line.erase()
		e.list(words)
		e.line.set(now)
	}
}

func (e *Editor) completions(before string) (partial string, words []string) {
	return e.Complete(strings.ReplaceAll(before, lineBreakMark, "\n"))
}

func commonPrefix(words []string) string {
	shared := words[0]
	for _, word := range words {
		for !strings.HasPrefix(word, shared) {
			_, size := utf8.DecodeLastRuneInString(shared)
			shared = shared[:len(shared)-size]
		}
	}
	return shared
}

// menu returns what readline's menu offers to add after a text, and the length of the word that it completes.
func (e *Editor) menu(before string) (endings [][]rune, length int) {
	partial, words := e.completions(before)
	if !e.menuFits(partial, words) {
		return nil, 0
	}
	for _, word := range words {
		endings = append(endings, []rune(word[len(partial):]))
	}
	return endings, utf8.RuneCountInString(partial)
}

// menuFits reports whether readline can draw a menu. It divides by the number of its columns,
// takes each character of the partial word for one column, and cannot return from below the screen.
func (e *Editor) menuFits(partial string, words []string) bool {
	widest := 0
	for _, word := range words {
		widest = max(widest, width(word))
	}
	_, rows := e.terminal.size()
	across := (e.line.columns - 1) / (widest + 1)
	return across > 0 && len(words)/across+2 < rows && width(partial) == utf8.RuneCountInString(partial)
}

// list writes words as running text.
func (e *Editor) list(words []string) {
	const gap = "  "
	if left := len(words) - mostListed; left > 0 {
		words = append(words[:mostListed], fmt.Sprintf("(%d more)", left))
	}
	row := words[0]
	for _, word := range words[1:] {
		if width(row+gap+word) < e.line.columns {
			row += gap + word
			continue
		}
		fmt.Fprintln(e.Out, row)
		row = word
	}
	fmt.Fprintln(e.Out, row)
}

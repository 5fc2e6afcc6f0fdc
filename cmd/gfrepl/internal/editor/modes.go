//go:build unix || windows

package editor

import (
	"slices"

	"github.com/chzyer/readline"
)

// Besides plain editing, readline has three modes: a search of the history, a menu of
// completions, and choosing from that menu. Given a key that a mode has no use for, it
// leaves the mode only in part, and may then panic. So such a key ends the mode first.

// modeTakes presses a key that belongs to the mode that readline is in, and reports whether it did.
func (d *driver) modeTakes(k key) bool {
	const longestSearch = 200
	op, takes := d.instance.Operation, false
	switch k.code {
	case keyPaste:
		if text := []rune(k.text); op.IsSearchMode() && len(text) <= longestSearch && !slices.ContainsFunc(text, isCommand) {
			for _, r := range text {
				d.press(r)
			}
			return true
		}
	case readline.CharBckSearch, readline.CharFwdSearch:
		takes = op.IsSearchMode()
	case readline.CharTab:
		takes = op.IsInCompleteMode()
	case readline.CharEnter, readline.CharForward, readline.CharBackward, readline.CharNext, readline.CharPrev,
		readline.CharLineStart, readline.CharLineEnd:
		takes = op.IsInCompleteSelectMode()
	case readline.CharInterrupt, readline.CharBell, readline.CharBackspace:
		takes = !op.IsNormalMode()
	default:
		takes = !op.IsNormalMode() && !isCommand(k.code)
	}
	if takes {
		d.press(k.code)
	}
	return takes
}

// leaveModes returns to plain editing with the line as it stands, and reports whether that was the mode already.
func (d *driver) leaveModes() (wasPlain bool) {
	op := d.instance.Operation
	if op.IsNormalMode() {
		return true
	}
	op.ExitSearchMode(false)
	op.ExitCompleteMode(false)
	op.Refresh()
	return false
}

// edit presses a key in plain editing, unless it would do harm to this line.
func (d *driver) edit(key rune) {
	switch key {
	case keyDelete: // readline has only Ctrl-D, which on an empty line ends the input
		if d.cursor == len(d.text) {
			return
		}
		key = readline.CharDelete
	case readline.CharTranspose: // it would move the cursor past the end
		if len(d.text) < 2 {
			return
		}
	case readline.CharCtrlW: // at the first word it would also lose the text after the cursor
		if !hasLaterWord(d.text[:d.cursor]) {
			key = readline.CharCtrlU
		}
	}
	d.press(key)
}

// hasLaterWord reports whether a word starts after the first character of text.
func hasLaterWord(text []rune) bool {
	for i := 1; i < len(text); i++ {
		if readline.IsWordBreak(text[i-1]) && !readline.IsWordBreak(text[i]) {
			return true
		}
	}
	return false
}

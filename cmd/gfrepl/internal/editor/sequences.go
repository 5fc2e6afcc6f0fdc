//go:build unix || windows

package editor

import (
	"strconv"
	"strings"

	"github.com/chzyer/readline"
)

// A terminal sends a special key as an escape sequence, in the syntax of ECMA-48 with a few
// departures by rxvt and the Linux console. Each is read to its end, known or not, so that
// none leaves text behind. A pause or a control key cuts one short, and is then read afresh.

const (
	escape   = '\x1b'
	pasteEnd = "\x1b[201~"
)

// A modifier is the keys held down with another, in xterm's bits.
type modifier int

const (
	shift modifier = 1 << iota
	alt
	ctrl
)

// peek returns the next byte of a sequence, or 0 if it has been cut short.
func (k *keyboard) peek() byte {
	if paused, err := k.await(); paused || err != nil {
		return 0
	}
	ahead, _ := k.in.Peek(1)
	return ahead[0]
}

// take reads the next byte of a sequence, or returns 0 if there is none that is printable ASCII.
func (k *keyboard) take() byte {
	b := k.peek()
	if b < ' ' || b > '~' {
		return 0
	}
	_, _ = k.in.Discard(1) // it is buffered
	return b
}

// escaped reads what follows an ESC.
func (k *keyboard) escaped() key {
	held, b := modifier(0), k.peek()
	for ; b == escape; b = k.peek() { // rxvt's Alt with a special key
		_, _ = k.in.Discard(1)
		held = alt
	}
	if b < ' ' && b != readline.CharCtrlH {
		return key{}
	}
	switch r, _, _ := k.in.ReadRune(); r {
	case '[':
		return k.controlSequence(held)
	case 'O':
		return key{code: k.singleShift(held)}
	case ']', 'P', 'X', '^', '_':
		k.skipString()
	case 'N', ' ', '#', '%', '(', ')', '*', '+': // one more byte follows, unless it is Alt with a key
		if k.in.Buffered() > 0 {
			k.take()
		}
	case 'b':
		return key{code: readline.MetaBackward}
	case 'f':
		return key{code: readline.MetaForward}
	case 'd':
		return key{code: readline.MetaDelete}
	case readline.CharBackspace, readline.CharCtrlH:
		return key{code: readline.CharCtrlW}
	}
	return key{}
}

// parameters reads a sequence's parameters and its final byte, which is 0 if it is cut short.
func (k *keyboard) parameters() (text string, final byte) {
	var read []byte
	for {
		b := k.take()
		isRxvtShift := b == '$' && strings.Trim(string(read), "0123456789") == ""
		if b == 0 || b >= '@' || isRxvtShift {
			return string(read), b
		}
		read = append(read, b)
	}
}

// controlSequence reads what follows ESC [.
func (k *keyboard) controlSequence(held modifier) key {
	text, final := k.parameters()
	number, modifiers, _ := strings.Cut(text, ";")
	held |= xtermModifier(modifiers)
	switch {
	case text == "200" && final == '~':
		return k.markedPaste()
	case text == "" && final == '[': // F1 to F5 on the Linux console
		k.take()
	case text == "" && final == 'M': // a click, with three raw bytes
		for i := 0; i < 3 && k.peek() != 0; i++ {
			_, _ = k.in.Discard(1)
		}
	case final == '~', final == '$':
		return key{code: numberedKey(number, held)}
	case final == '^', final == '@': // rxvt's Ctrl
		return key{code: numberedKey(number, held|ctrl)}
	case text == "" && 'a' <= final && final <= 'd': // rxvt's Shift
		return key{code: letteredKey(final-'a'+'A', held)}
	case number == "" || number == "1":
		return key{code: letteredKey(final, held)}
	}
	return key{}
}

// singleShift reads what follows ESC O.
func (k *keyboard) singleShift(held modifier) rune {
	text, final := k.parameters()
	switch {
	case final == 'M': // on the keypad
		return readline.CharEnter
	case 'a' <= final && final <= 'd': // rxvt's Ctrl
		return letteredKey(final-'a'+'A', held|ctrl)
	}
	return letteredKey(final, held|xtermModifier(text[strings.LastIndexByte(text, ';')+1:]))
}

// skipString passes a terminal's report, which ends in BEL or in ESC \.
func (k *keyboard) skipString() {
	for b := k.peek(); b >= ' ' || b == readline.CharBell; b = k.peek() {
		if _, _ = k.in.Discard(1); b == readline.CharBell {
			return
		}
	}
}

func xtermModifier(parameter string) modifier {
	n, _ := strconv.Atoi(parameter) // 0 if there is none
	return modifier(max(n-1, 0))
}

// byWord returns one of two codes: Ctrl or Alt makes a key act on a word.
func (held modifier) byWord(character, word rune) rune {
	if held&(alt|ctrl) != 0 {
		return word
	}
	return character
}

func letteredKey(final byte, held modifier) rune {
	switch final {
	case 'A':
		return readline.CharPrev
	case 'B':
		return readline.CharNext
	case 'C':
		return held.byWord(readline.CharForward, readline.MetaForward)
	case 'D':
		return held.byWord(readline.CharBackward, readline.MetaBackward)
	case 'H':
		return readline.CharLineStart
	case 'F':
		return readline.CharLineEnd
	}
	return noKey
}

func numberedKey(number string, held modifier) rune {
	switch number {
	case "1", "7":
		return readline.CharLineStart
	case "4", "8":
		return readline.CharLineEnd
	case "3":
		return held.byWord(keyDelete, readline.MetaDelete)
	}
	return noKey
}

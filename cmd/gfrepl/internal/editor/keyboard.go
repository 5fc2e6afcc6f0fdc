//go:build unix || windows

package editor

import (
	"bufio"
	"io"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/chzyer/readline"

	"gfrepl/eval/display"
	"gfrepl/lang"
)

// A key is a character, one of readline's commands, or one of the codes below.
type key struct {
	code rune
	text string // of a paste
}

const (
	noKey     rune = 0
	keyDelete rune = readline.MetaTranspose - iota
	keyPaste
)

func isCommand(code rune) bool { return code < ' ' || code == readline.CharBackspace }

const (
	// shortestBurst is how many bytes, arriving at once, cannot have been typed.
	shortestBurst = 64
	// longestPause is the longest wait inside an escape sequence, as in GNU readline.
	longestPause = 500 * time.Millisecond
)

// A keyboard turns what a terminal sends into keys. It gives a paste whole, since
// readline would redraw the line for each of its characters and complete at each tab.
type keyboard struct {
	in  *bufio.Reader
	now func() time.Time

	burst   bool // the buffered input came in a burst
	afterCR bool
}

func newKeyboard(terminal io.Reader) *keyboard {
	return &keyboard{in: bufio.NewReader(terminal), now: time.Now}
}

// await waits for input, and reports whether that took more than longestPause.
func (k *keyboard) await() (paused bool, err error) {
	if k.in.Buffered() > 0 {
		return false, nil
	}
	start := k.now()
	_, err = k.in.Peek(1)
	k.burst = k.in.Buffered() >= shortestBurst
	return k.now().Sub(start) > longestPause, err
}

// next returns the next key that means something.
func (k *keyboard) next() (key, error) {
	for {
		if _, err := k.await(); err != nil {
			return key{}, err
		}
		afterCR := k.afterCR
		k.afterCR = false
		if text := k.unmarkedPaste(); text != "" {
			return key{keyPaste, printable(text)}, nil
		}
		r, _, err := k.in.ReadRune()
		k.afterCR = r == '\r'
		switch {
		case err != nil:
			return key{}, err
		case r == '\n' && afterCR:
		case r == escape:
			k.burst = false // a held arrow key, whose letters are not text
			if found := k.escaped(); found.code != noKey {
				return found, nil
			}
		case plainKey(r) != noKey:
			return key{code: plainKey(r)}, nil
		}
	}
}

// plainKey returns the code of a character that is no part of a sequence.
func plainKey(r rune) rune {
	const commands = "ABCDEFGIKLMNPRSTUWYZ" // the letters that mean something with Ctrl
	switch {
	case r == readline.CharCtrlJ:
		return readline.CharEnter
	case r == readline.CharCtrlH, r == readline.CharBackspace:
		return readline.CharBackspace
	case r < ' ' && strings.ContainsRune(commands, r+'A'-1), !display.IsControl(r):
		return r
	}
	return noKey
}

// markedPaste returns the text up to the mark that ends a paste. If that never comes, Ctrl-C is the way out.
func (k *keyboard) markedPaste() key {
	var text strings.Builder
	for !strings.HasSuffix(text.String(), pasteEnd) {
		paused, err := k.await()
		if err != nil {
			return key{} // the error comes again at the next read
		}
		b, _ := k.in.ReadByte() // it is buffered
		if paused && b == readline.CharInterrupt {
			return key{code: readline.CharInterrupt}
		}
		text.WriteByte(b)
	}
	return key{keyPaste, printable(lang.Decode([]byte(strings.TrimSuffix(text.String(), pasteEnd))))}
}

// unmarkedPaste returns the text of a burst up to its next line end or other special key.
func (k *keyboard) unmarkedPaste() string {
	if !k.burst {
		return ""
	}
	ahead, _ := k.in.Peek(k.in.Buffered())
	n := 0
	for n < len(ahead) {
		r, size := utf8.DecodeRune(ahead[n:])
		if r == utf8.RuneError || unicode.IsControl(r) && r != '\t' {
			break
		}
		n += size
	}
	text := string(ahead[:n])
	_, _ = k.in.Discard(n) // they are buffered
	return text
}

// printable removes from text what would command the terminal. What parted two words still does.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t' || !display.IsControl(r):
			return r
		case unicode.IsSpace(r):
			return ' '
		}
		return -1
	}, text)
}
